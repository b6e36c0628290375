// Arranges each shape and nests them into blocks: the pieces of a picture that are placed as wholes.

import type { Graph, GraphNode, Shape } from "../engine/protocol.ts";
import { type Box, targetOf } from "./box.ts";
import { append } from "./collections.ts";
import { shift } from "./geometry.ts";
import { arrangeGrid } from "./shapes/grid.ts";
import { arrangeLayers } from "./shapes/layers.ts";
import { arrangeList } from "./shapes/list.ts";
import type { Member, Members, Part } from "./shapes/part.ts";
import { arrangeSingle } from "./shapes/single.ts";
import { arrangeTree } from "./shapes/tree.ts";

export interface Block {
  head: Box;
  boxes: Box[];
  /** The outermost first. */
  parts: Part[];
}

const ARRANGE: Record<Shape["kind"], (members: Members) => Part> = {
  single: arrangeSingle,
  list: arrangeList,
  tree: arrangeTree,
  grid: arrangeGrid,
  layers: arrangeLayers,
};

/** Each block has its top left corner at the origin. */
export function arrangeBlocks(graph: Graph): Block[] {
  const nodes = new Map(graph.nodes.map((node) => [node.id, node]));
  const owned = new Map<string, Part[]>();
  const outermost: Part[] = [];
  // Owners come first, so going backwards arranges what is nested before what is around it.
  for (const shape of graph.shapes.toReversed()) {
    const [head, ...rest] = shape.nodes.flatMap((id) => {
      const node = nodes.get(id);
      return node ? [memberFor(node, owned.get(id) ?? [])] : [];
    });
    if (!head) continue;
    const part = ARRANGE[shape.kind]([head, ...rest]);
    if (shape.owner === undefined) outermost.push(part);
    else append(owned, shape.owner, part);
  }
  return outermost.reverse().map(assemble);
}

function memberFor(node: GraphNode, nested: Part[]): Member {
  if (nested.length < 2) return { node, nested };
  const byHead = new Map<string | undefined, Part>(nested.map((part) => [part.head.key, part]));
  return { node, nested: [...new Set(node.fields.flatMap((slot) => byHead.get(targetOf(slot)) ?? []))] };
}

function assemble(outermost: Part): Block {
  const parts = [outermost];
  for (const part of parts) {
    shift(part.boxes, part.x, part.y);
    shift(part.nested, part.x, part.y);
    for (const inner of part.nested) parts.push(inner);
  }
  return { head: outermost.head, boxes: parts.flatMap((part) => part.boxes), parts };
}
