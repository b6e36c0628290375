// Pins that survive a link. An object's id depends on the edits that led to the program; the way to it does not.

import type { Graph } from "../engine/protocol.ts";
import { targetOf } from "../layout/box.ts";
import type { Pins } from "../layout/pins.ts";

/** For each object, by id, the shortest way to it from a frame: `0.head.next`. */
function pathsOf(graph: Graph): Map<string, string> {
  const nodes = new Map(graph.nodes.map((node) => [node.id, node]));
  const paths = new Map<string, string>();
  const holders = graph.frames.map((frame, index) => ({ path: `${index}`, slots: frame.variables }));
  for (const holder of holders) {
    for (const slot of holder.slots) {
      const node = nodes.get(targetOf(slot) ?? "");
      if (!node || paths.has(node.id)) continue;
      const path = `${holder.path}.${slot.name}`;
      paths.set(node.id, path);
      holders.push({ path, slots: node.fields });
    }
  }
  return paths;
}

function rekeyed(pins: Pins, keys: [from: string, to: string][]): Pins {
  const places = new Map(Object.entries(pins));
  return Object.fromEntries(
    keys.flatMap(([from, to]) => {
      const place = places.get(from);
      return place ? [[to, place]] : [];
    }),
  );
}

/** Keys the pins by path. Those of objects that are not in the graph are left out. */
export const pinsByPath = (graph: Graph, pins: Pins): Pins => rekeyed(pins, [...pathsOf(graph)]);

export function pinsById(graph: Graph, pins: Pins): Pins {
  return rekeyed(
    pins,
    [...pathsOf(graph)].map(([id, path]) => [path, id]),
  );
}
