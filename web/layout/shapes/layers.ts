// Arranges a tangle in columns from left to right, so that most arrows lead on to the next column.

import { recordBox, targetOf } from "../box.ts";
import { groupBy } from "../collections.ts";
import { bottom, centre, largest, right } from "../geometry.ts";
import {
  ARROW_GAP,
  beside,
  type Cluster,
  extentOf,
  type Members,
  moveCluster,
  NEIGHBOUR_GAP,
  type Part,
  partOf,
} from "./part.ts";

const SPACING = NEIGHBOUR_GAP + 6;

interface Vertex {
  cluster: Cluster;
  targets: Vertex[];
  /** Each with the height, within its box, at which the arrow leaves. */
  sources: { vertex: Vertex; level: number }[];
  layer: number;
}

export function arrangeLayers(members: Members): Part {
  const vertices = members.map(
    (member): Vertex => ({ cluster: beside(recordBox(member.node), member), targets: [], sources: [], layer: -1 }),
  );
  const byKey = new Map<string | undefined, Vertex>(vertices.map((vertex) => [vertex.cluster.box.key, vertex]));
  for (const vertex of vertices) {
    for (const cell of vertex.cluster.box.cells) {
      const target = cell.slot.role === "link" && byKey.get(targetOf(cell.slot));
      if (!target || target === vertex) continue;
      vertex.targets.push(target);
      target.sources.push({ vertex, level: centre(cell).y });
    }
  }
  if (!layerByLongestPath(vertices)) layerByDistance(vertices);

  let x = 0;
  for (const [, layer] of [...groupBy(vertices, (vertex) => vertex.layer)].sort(([a], [b]) => a - b)) {
    placeLayer(layer, x);
    const fans = layer.some((vertex) => vertex.targets.length > 1);
    x = largest(layer, ({ cluster }) => right(extentOf(cluster))) + (fans ? ARROW_GAP + 20 : ARROW_GAP - 8);
  }
  return partOf(
    "layers",
    vertices.map((vertex) => vertex.cluster),
  );
}

/** Makes every arrow point to the right. False, with nothing changed, if a cycle rules that out. */
function layerByLongestPath(vertices: Vertex[]): boolean {
  const unmet = new Map(vertices.map((vertex) => [vertex, vertex.sources.length]));
  const sorted = vertices.filter((vertex) => vertex.sources.length === 0);
  for (const vertex of sorted) {
    for (const target of vertex.targets) {
      const left = (unmet.get(target) ?? 0) - 1;
      unmet.set(target, left);
      if (left === 0) sorted.push(target);
    }
  }
  if (sorted.length < vertices.length) return false;
  for (const vertex of sorted) vertex.layer = largest(vertex.sources, (source) => source.vertex.layer + 1);
  return true;
}

function layerByDistance(vertices: Vertex[]): void {
  for (const start of vertices) {
    if (start.layer >= 0) continue;
    start.layer = 0;
    const met = [start];
    for (const vertex of met) {
      for (const target of vertex.targets) {
        if (target.layer >= 0) continue;
        target.layer = vertex.layer + 1;
        met.push(target);
      }
    }
  }
}

/** Puts each box as near as it can be to the level of the arrows that reach it from the left. */
function placeLayer(layer: Vertex[], x: number): void {
  const wishes = layer.map(({ cluster, sources, layer: own }) => {
    const earlier = sources.filter(({ vertex }) => vertex.layer < own);
    const total = earlier.reduce((sum, { vertex, level }) => sum + vertex.cluster.box.y + level, 0);
    const top = earlier.length > 0 ? total / earlier.length - cluster.box.height / 2 : 0;
    return { cluster, top, room: bottom(extentOf(cluster)) + SPACING };
  });
  wishes.sort((a, b) => a.top - b.top);

  // Boxes that would collide form a run, which sits at the mean of what its boxes wish for.
  const runs: { count: number; tops: number; room: number }[] = [];
  for (const wish of wishes) {
    let run = { count: 1, tops: wish.top, room: wish.room };
    for (
      let last = runs.at(-1);
      last && last.tops / last.count + last.room > run.tops / run.count;
      last = runs.at(-1)
    ) {
      runs.pop();
      run = {
        count: last.count + run.count,
        tops: last.tops + run.tops - last.room * run.count,
        room: last.room + run.room,
      };
    }
    runs.push(run);
  }
  let next = 0;
  for (const run of runs) {
    let y = run.tops / run.count;
    for (const { cluster, room } of wishes.slice(next, next + run.count)) {
      moveCluster(cluster, x, y);
      y += room;
    }
    next += run.count;
  }
}
