// Arranges a tangle in columns from left to right, so that most arrows lead on to the next column.

import type { Slot } from "../../engine/protocol.ts";
import { isCollection, recordBox, targetOf } from "../box.ts";
import { append, groupBy } from "../collections.ts";
import { bottom, largest, right } from "../geometry.ts";
import {
  ARROW_GAP,
  beside,
  type Cluster,
  extentOf,
  type Member,
  type Members,
  moveCluster,
  NEIGHBOUR_GAP,
  type Part,
  partOf,
} from "./part.ts";

const SPACING = NEIGHBOUR_GAP + 6;

interface Vertex {
  cluster: Cluster;
  /** The ids that it links to. */
  links: string[];
  targets: Vertex[];
  sources: Vertex[];
  layer: number;
}

export function arrangeLayers(members: Members): Part {
  const ownLists = ownListsOf(members);
  const attached = new Set(ownLists.values());
  const vertices = members
    .filter((member) => !attached.has(member))
    .map((member) => vertexFor(member, ownLists.get(member)));
  const byKey = new Map<string | undefined, Vertex>(vertices.map((vertex) => [vertex.cluster.box.key, vertex]));
  for (const vertex of vertices) {
    for (const id of vertex.links) {
      const target = byKey.get(id);
      if (!target || target === vertex) continue;
      vertex.targets.push(target);
      target.sources.push(vertex);
    }
  }
  if (!layerByLongestPath(vertices)) layerByDistance(vertices);

  let x = 0;
  for (const [, layer] of [...groupBy(vertices, (vertex) => vertex.layer)].sort(([a], [b]) => a - b)) {
    placeLayer(layer, x);
    const fans = layer.some((vertex) => vertex.targets.length > 1);
    x = largest(layer, ({ cluster }) => right(extentOf(cluster))) + (fans ? ARROW_GAP + 24 : ARROW_GAP);
  }
  return partOf(
    "layers",
    vertices.map((vertex) => vertex.cluster),
  );
}

const linksOf = ({ node }: Member) =>
  node.fields.flatMap((slot) => (slot.role === "link" && "ref" in slot ? slot.ref : []));

/** For each record that has one, the collection of neighbours that it alone links to. */
function ownListsOf(members: Members): Map<Member, Member> {
  const holders = new Map<string, Member[]>();
  for (const member of members) for (const id of linksOf(member)) append(holders, id, member);
  const lists = new Map<Member, Member>();
  for (const member of members.slice(1)) {
    const [holder, second] = holders.get(member.node.id) ?? [];
    const isOwn = isCollection(member.node) && holder?.node.kind === "object" && !second;
    if (isOwn && !lists.has(holder)) lists.set(holder, member);
  }
  return lists;
}

/** A record's own list hangs right under it, so that a step from record to record takes one column. */
function vertexFor(member: Member, list: Member | undefined): Vertex {
  const styleOf = (slot: Slot) => (list && targetOf(slot) === list.node.id ? "foot" : "row");
  const cluster = beside(recordBox(member.node, { styleOf }), member);
  if (list) {
    const part = partOf("single", [beside(recordBox(list.node), list)]);
    part.x = Math.round((cluster.box.width - part.head.width) / 2);
    part.y = bottom(extentOf(cluster)) + 18;
    cluster.nested = [...cluster.nested, part];
  }
  return { cluster, links: [member, list ?? []].flat().flatMap(linksOf), targets: [], sources: [], layer: -1 };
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
  for (const vertex of sorted) vertex.layer = largest(vertex.sources, (source) => source.layer + 1);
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

/** Puts each box as near as it can be to the level of those that link to it from the left. */
function placeLayer(layer: Vertex[], x: number): void {
  const wishes = layer.map(({ cluster, sources, layer: own }) => {
    const earlier = sources.filter((source) => source.layer < own);
    const top = earlier.reduce((sum, source) => sum + source.cluster.box.y, 0) / (earlier.length || 1);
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
