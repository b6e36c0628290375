// Keeps the mental map: puts each block where its boxes were, or as near to that as its shape allows.

import type { Block } from "./blocks.ts";
import { type Box, targetOf } from "./box.ts";
import { groupBy } from "./collections.ts";
import { bottom, boundsOf, centre, type Rect, right, shift } from "./geometry.ts";
import { RectIndex } from "./rect-index.ts";
import type { Part } from "./shapes/part.ts";

/** A box that grows in place may come this close to its neighbours. */
export const CLEARANCE = 16;

/** Where a box was, pins aside. */
export interface Home extends Rect {
  /** The key of the head of its block. */
  block: string;
  /** What it hung from, and how. */
  tie: string;
  /** Whether its block has had no change of structure since it was last arranged. */
  tidy: boolean;
  blockSize: number;
  /** The y of the first variable that pointed at it. */
  level: number | undefined;
}

/** For each object that variables point at, the y of the first of them. */
export type Levels = ReadonlyMap<string, number>;

export type Homes = ReadonlyMap<string, Home>;

/** A block on its way to being placed. */
export interface Recalled {
  block: Block;
  /** How many of its boxes were in the previous layout. */
  survivors: number;
  /** Its boxes are exactly where they were, and so is its variable. */
  atRest: boolean;
  tidy: boolean;
  ties: Map<Box, Tie>;
}

interface Tie {
  text: string;
  /** Whether the box and the one that it hangs from read as their shape from these places. */
  holds?: (own: Rect, parent: Rect) => boolean;
  parent?: Box;
}

export function recall(blocks: Block[], homes: Homes, levels: Levels): Recalled[] {
  const counts = blocks.map((block) => block.boxes.filter((box) => homes.has(box.key)).length);
  const noneGone = counts.reduce((sum, count) => sum + count, 0) === homes.size;
  return blocks.map((block, index) => {
    const survivors = counts[index] ?? 0;
    const ties = tiesOf(block);
    if (survivors === block.boxes.length) {
      const tidy = block.boxes.every((box) => {
        const home = homes.get(box.key);
        return home?.tidy && home.tie === ties.get(box)?.text && home.blockSize === survivors;
      });
      // Halfway through a rotation or a removal, only the arrows change. Gaps close once an object is gone.
      const stays = tidy || (noneGone && stillReads(ties, homes));
      if (stays && returnHome(block, homes)) {
        const atRest = homes.get(block.head.key)?.level === levels.get(block.head.key);
        return { block, survivors, atRest, tidy, ties };
      }
    }
    if (survivors > 0) moveNearHome(block, homes);
    return { block, survivors, atRest: false, tidy: true, ties };
  });
}

export function remember(placed: Recalled[], levels: Levels): Homes {
  const homes = new Map<string, Home>();
  for (const { block, ties, tidy } of placed) {
    for (const box of block.boxes) {
      const { x, y, width, height } = box;
      const tie = ties.get(box)?.text ?? "";
      const level = levels.get(box.key);
      homes.set(box.key, {
        x,
        y,
        width,
        height,
        block: block.head.key,
        tie,
        tidy,
        level,
        blockSize: block.boxes.length,
      });
    }
  }
  return homes;
}

function tiesOf(block: Block): Map<Box, Tie> {
  const ties = new Map<Box, Tie>();
  const partOf = new Map<string | undefined, [Box, Part]>();
  for (const part of block.parts) for (const box of part.boxes) partOf.set(box.key, [box, part]);
  ties.set(block.head, { text: outline(block.head) });
  for (const part of block.parts) {
    for (const parent of part.boxes) {
      if (!ties.has(parent)) ties.set(parent, { text: outline(parent) });
      for (const cell of parent.cells) {
        const [box, own] = partOf.get(targetOf(cell.slot)) ?? [];
        if (!box || ties.has(box) || (own === part ? cell.slot.role === "back" : own?.head !== box)) continue;
        const text = `${parent.key} ${cell.slot.name} ${outline(box)}`;
        ties.set(box, { text, parent, holds: own === part ? ruleFor(part, box, parent) : undefined });
      }
    }
  }
  return ties;
}

/** Tables line up with their rows, so for them a change of size is a change of structure. */
function outline(box: Box): string {
  if (box.form === "gridRow") return `${box.width} ${box.height}`;
  return box.form === "column" ? `column ${box.height}` : "";
}

function ruleFor(part: Part, box: Box, parent: Box): Tie["holds"] {
  if (part.kind === "list") return (own, before) => own.y === before.y && own.x > right(before);
  if (part.kind !== "tree") return undefined;
  const side = Math.sign(Math.round(centre(box).x - centre(parent).x));
  return (own, above) => own.y > bottom(above) && Math.sign(Math.round(centre(own).x - centre(above).x)) === side;
}

function stillReads(ties: Map<Box, Tie>, homes: Homes): boolean {
  for (const [box, { text, holds, parent }] of ties) {
    const [home, parentHome] = [homes.get(box.key), parent && homes.get(parent.key)];
    const isFree = !parent && text === "";
    if (!home) return false;
    // What joins a structure from outside moves into it.
    const together = !parent || parentHome?.block === home.block;
    if (!together || !(isFree || home.tie === text || (parentHome && holds?.(home, parentHome)))) return false;
  }
  return true;
}

/** Puts every box where it was, unless one has grown into another. */
function returnHome({ boxes }: Block, homes: Homes): boolean {
  const places = boxes.map((box) => {
    const home = homes.get(box.key) ?? box;
    const grew = box.width > home.width || box.height > home.height;
    return { box, grew, x: home.x, y: home.y, width: box.width, height: box.height };
  });
  const grown = places.filter((place) => place.grew);
  const index = new RectIndex(grown.length > 0 ? places : []);
  if (grown.some((place) => index.near(place, CLEARANCE).length > 1)) return false;
  for (const { box, x, y } of places) Object.assign(box, { x, y });
  return true;
}

/** The median leaves as many boxes as possible unmoved. The top stays, so that a rotation turns about the root. */
function moveNearHome({ boxes }: Block, homes: Homes): void {
  const pairs = boxes.flatMap((box) => {
    const home = homes.get(box.key);
    return home ? [{ box, home }] : [];
  });
  const origins = [...groupBy(pairs, ({ home }) => home.block).values()];
  const most = origins.reduce((best, origin) => (origin.length > best.length ? origin : best));
  const moves = most.map(({ box, home }) => home.x - box.x).sort((a, b) => a - b);
  const dy = boundsOf(most.map(({ home }) => home)).y - boundsOf(most.map(({ box }) => box)).y;
  shift(boxes, moves[moves.length >> 1] ?? 0, Math.max(dy, 0));
}
