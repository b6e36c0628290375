// A part is one shape, arranged, with the shapes nested under its nodes. This also has the two ways to nest them.

import type { GraphNode, Shape, Slot } from "../../engine/protocol.ts";
import { type Box, TITLE_HEIGHT, targetOf } from "../box.ts";
import { bottom, boundsOf, centre, clamp, type Rect, right, shift } from "../geometry.ts";

/** Between boxes that an arrow joins from left to right. */
export const ARROW_GAP = 42;
/** Between boxes side by side or one above the other; an arrow can pass. */
export const NEIGHBOUR_GAP = 22;

/** Until a block is assembled, a part's place and its boxes' are relative to the part around them. */
export interface Part extends Rect {
  kind: Shape["kind"];
  head: Box;
  boxes: Box[];
  nested: Part[];
}

/** A node of the shape being arranged, with the parts that it owns in the order of its slots. */
export interface Member {
  node: GraphNode;
  nested: Part[];
}

export type Members = [Member, ...Member[]];

/** A box with its nested parts around it. They move together. */
export interface Cluster {
  box: Box;
  nested: Part[];
}

export const extentOf = ({ box, nested }: Cluster): Rect => boundsOf([box, ...nested]);

export function moveCluster({ box, nested }: Cluster, x: number, y: number): void {
  shift([...nested, box], Math.round(x) - box.x, Math.round(y) - box.y);
}

/** Wraps up arranged clusters, the first being the head. */
export function partOf(kind: Part["kind"], clusters: Cluster[]): Part {
  const boxes = clusters.map((cluster) => cluster.box);
  const nested = clusters.flatMap((cluster) => cluster.nested);
  const all = [...boxes, ...nested];
  const { x, y, width, height } = boundsOf(all);
  shift(all, -x, -y);
  return { kind, head: boxes[0] as Box, boxes, nested, x: 0, y: 0, width, height };
}

/** The part that each slot owns. Of several slots that point at one part, the first owns it. */
export function partsBySlot({ node, nested }: Member): Map<Slot, Part> {
  const bySlot = new Map<Slot, Part>();
  if (nested.length === 0) return bySlot;
  const unclaimed = new Map<string | undefined, Part>(nested.map((part) => [part.head.key, part]));
  for (const slot of node.fields) {
    const part = unclaimed.get(targetOf(slot));
    if (part) bySlot.set(slot, part);
    unclaimed.delete(targetOf(slot));
  }
  return bySlot;
}

/** Stacks the parts to the right of the box, each level with its slot where there is room. */
export function beside(box: Box, member: Member, spacing = NEIGHBOUR_GAP): Cluster {
  const parts = partsBySlot(member);
  let free = 0;
  let drop = 0;
  for (const cell of box.cells) {
    const part = parts.get(cell.slot);
    if (!part) continue;
    const level = centre(cell).y;
    const stretched = cell.height >= part.head.height;
    const top = stretched ? cell.y + (cell.height - part.height) / 2 : level - TITLE_HEIGHT / 2 - part.head.y;
    const reachesFromTop = !stretched && level < bottom(part.head) - 8;
    part.y = Math.round(Math.max(free, reachesFromTop ? 0 : top));
    free = bottom(part) + spacing;
    drop = Math.max(drop, part.y - level);
  }
  for (const part of member.nested) part.x = right(box) + ARROW_GAP + fanRoom(drop);
  return { box, nested: member.nested };
}

/** Lines the parts up under the box, which is centred over their heads. */
export function beneath(box: Box, { nested }: Member): Cluster {
  const [first, last] = [nested[0], nested.at(-1)];
  if (!first || !last) return { box, nested };
  let free = 0;
  for (const part of nested) {
    part.x = free;
    free = right(part) + NEIGHBOUR_GAP;
  }
  const [from, to] = [first.x + centre(first.head).x, last.x + centre(last.head).x];
  const spread = (to - from - box.width) / 2;
  shift(nested, Math.round(box.width / 2 - (from + to) / 2), box.height + 32 + fanRoom(spread));
  return { box, nested };
}

/** Extra room for arrows that go far to the side. It grows in steps, so that most changes leave it alone. */
export function fanRoom(spread: number): number {
  return 14 * clamp(Math.floor(spread / 150), 0, 4);
}
