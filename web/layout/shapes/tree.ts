// Arranges a tree in levels, with children in the order of their fields.

import type { Slot } from "../../engine/protocol.ts";
import { isFold, isSequence, recordBox, stripBox, targetOf } from "../box.ts";
import { bottom, largest, right } from "../geometry.ts";
import {
  beneath,
  beside,
  type Cluster,
  extentOf,
  fanRoom,
  type Member,
  type Members,
  moveCluster,
  NEIGHBOUR_GAP,
  type Part,
  partOf,
} from "./part.ts";

const LEVEL_GAP = 32;
const STRAIGHT_LEVEL_GAP = 24;

interface Branch {
  cluster: Cluster;
  /** How far the cluster reaches to either side of the middle of its box. */
  before: number;
  after: number;
  depth: number;
  /** One for each link field; undefined where it holds no child. */
  places: (Branch | undefined)[];
  children: Branch[];
  /** The x of the middle of its box. */
  middle: number;
}

export function arrangeTree(members: Members): Part {
  const sideways = sidewaysLabels(members);
  const branches = members.map((member) => branchFor(member, sideways.has(member.node.label)));
  const unplaced = new Map<string | undefined, Branch>(branches.slice(1).map((it) => [it.cluster.box.key, it]));
  for (const branch of branches) {
    for (const { slot } of branch.cluster.box.cells) {
      if (slot.role !== "link") continue;
      const child = unplaced.get(targetOf(slot));
      unplaced.delete(targetOf(slot));
      branch.places.push(child);
      if (!child) continue;
      child.depth = branch.depth + 1;
      branch.children.push(child);
    }
  }
  const isBinary = ({ children, places, cluster }: Branch) =>
    children.length === 0 ||
    (isFold(cluster.box.subject) ? places.length <= 2 : places.length === 2 && cluster.box.form === "record");
  if (branches.every(isBinary)) spreadInOrder(branches[0]);
  else spreadCentred(branches);
  stackLevels(branches);
  return partOf(
    "tree",
    branches.map((branch) => branch.cluster),
  );
}

/** The classes that are only ever leaves and yet link to each other, as in a B+ tree. Their links point sideways. */
function sidewaysLabels(members: Members): Set<string> {
  const met = new Set([members[0].node.id]);
  const parents = new Set<string>();
  const linked = new Set<string>();
  const inTree = new Set<string | undefined>(members.map(({ node }) => node.id));
  for (const { node } of members) {
    for (const slot of node.fields) {
      if (slot.role !== "link" || !("ref" in slot) || !inTree.has(slot.ref)) continue;
      (met.has(slot.ref) ? linked : parents).add(node.label);
      met.add(slot.ref);
    }
  }
  return new Set(members.length > 2 ? [...linked].filter((label) => !parents.has(label)) : []);
}

function branchFor(member: Member, sideways: boolean): Branch {
  const crown = member.node.fields.findLast((slot) => slot.role === "back");
  const styleOf = (slot: Slot) => (sideways ? "row" : slot.role === "link" ? "foot" : slot === crown ? "crown" : "row");
  const cluster = isSequence(member.node)
    ? beneath(stripBox(member.node), member)
    : beside(recordBox(member.node, { styleOf }), member);
  const extent = extentOf(cluster);
  const half = cluster.box.width / 2;
  return {
    cluster,
    before: half - extent.x,
    after: right(extent) - half,
    depth: 0,
    places: [],
    children: [],
    middle: 0,
  };
}

/**
 * Each node is a step to the right of the one before it in order. A rotation keeps that order, so it moves nodes only
 * up and down. Neighbours in order are never on one level, so a step need be only half a box.
 */
function spreadInOrder(root: Branch | undefined): void {
  const freeOnLevel: number[] = [];
  const waiting: Branch[] = [];
  let previous: Branch | undefined;
  for (let next = root; ; ) {
    for (; next; next = next.places[0]) waiting.push(next);
    const branch = waiting.pop();
    if (!branch) return;
    const widths = branch.cluster.box.width + (previous?.cluster.box.width ?? 0);
    const stepped = previous ? previous.middle + widths / 4 + NEIGHBOUR_GAP / 2 : 0;
    branch.middle = Math.max(stepped, (freeOnLevel[branch.depth] ?? -Infinity) + branch.before);
    freeOnLevel[branch.depth] = branch.middle + branch.after + NEIGHBOUR_GAP;
    previous = branch;
    next = branch.places[1];
  }
}

/** Subtrees side by side, each parent over the middle of its children. */
function spreadCentred(branches: Branch[]): void {
  for (const branch of branches.toReversed()) {
    const [first, last] = [branch.children[0], branch.children.at(-1)];
    if (!first || !last) continue;
    let free = 0;
    for (const child of branch.children) {
      child.middle = free + child.before;
      free = child.middle + child.after + NEIGHBOUR_GAP;
    }
    const middle = (first.middle + last.middle) / 2;
    for (const child of branch.children) child.middle -= middle;
    branch.before = Math.max(branch.before, first.before - first.middle);
    branch.after = Math.max(branch.after, last.middle + last.after);
  }
  for (const branch of branches) for (const child of branch.children) child.middle += branch.middle;
}

function stackLevels(branches: Branch[]): void {
  const levels: Branch[][] = [];
  for (const branch of branches) {
    const level = levels[branch.depth] ?? [];
    levels[branch.depth] = level;
    level.push(branch);
  }
  const crownRoom = branches.some(({ cluster }) => cluster.box.titleY > 0) ? 10 : 0;
  let y = 0;
  for (const level of levels) {
    for (const { cluster, middle } of level) moveCluster(cluster, middle - cluster.box.width / 2, y);
    const spread = largest(level, (branch) =>
      largest(branch.children, (child) => Math.abs(child.middle - branch.middle)),
    );
    y = largest(level, ({ cluster }) => bottom(extentOf(cluster)));
    y += crownRoom + (spread < 1 ? STRAIGHT_LEVEL_GAP : LEVEL_GAP + fanRoom(spread));
  }
}
