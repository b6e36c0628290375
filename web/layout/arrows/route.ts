// Routes an arrow for each reference: one easy curve where that is free, else a way around the boxes.

import type { Arrow as Reference } from "../../engine/protocol.ts";
import { type Box, type Cell, isFrame, targetOf } from "../box.ts";
import { distance, type Point, type Rect } from "../geometry.ts";
import { boxesOf, type Layout } from "../layout.ts";
import { RectIndex } from "../rect-index.ts";
import { BERTH, type Curve, isClear, lineTo, rounded } from "./curve.ts";
import { Pathfinder } from "./detour.ts";
import { type Exit, exitsOf, Harbour, outside, type Port } from "./ports.ts";

/** The end of an arrow is straight for this long, to carry its head. */
export const HEAD_LENGTH = 8;

export interface Arrow {
  /** The same for the same slot in the next layout. */
  key: string;
  from: Box;
  cell: Cell;
  to: Box;
  /** The slot no longer holds this reference. */
  former: boolean;
  /** From the slot's dot to the border of the target. */
  curve: Curve;
}

/** `former` are references to draw although they are gone, as far as both of their ends are shown. */
export function routeArrows(layout: Layout, former: Reference[] = []): Arrow[] {
  const all = boxesOf(layout);
  const wanted: Omit<Arrow, "curve">[] = [];
  for (const from of all) {
    for (const [index, cell] of from.cells.entries()) {
      const to = layout.nodes.get(targetOf(cell.slot) ?? "");
      // A fold may have several exits of one name.
      const repeats = from.cells[index - 1]?.slot.name === cell.slot.name;
      if (to)
        wanted.push({ key: `${from.key} ${cell.slot.name}${repeats ? index : ""}`, from, cell, to, former: false });
    }
  }
  for (const reference of former) {
    const from = layout.nodes.get(reference.from) ?? layout.frames.find((box) => box.subject.id === reference.from);
    const cell = from?.cells.find(({ slot }) => slot.name === reference.field);
    const to = layout.nodes.get(reference.to);
    if (from && cell && to && targetOf(cell.slot) !== to.key) {
      wanted.push({ key: `${from.key} ${reference.field} ${to.key}`, from, cell, to, former: true });
    }
  }
  // The arrows that make a shape get the best ports.
  const rank = ({ from, cell, former }: Omit<Arrow, "curve">) =>
    former ? 4 : isFrame(from.subject) ? 3 : cell.slot.role === "link" ? 0 : cell.slot.role === "back" ? 1 : 2;
  const router = new Router(all);
  for (const { from, cell } of wanted) if (cell.slot.role !== "back") router.reserve(from, cell);
  return wanted.sort((a, b) => rank(a) - rank(b)).map((arrow) => ({ ...arrow, curve: router.route(arrow) }));
}

interface Way {
  exit: Exit;
  entry: Port;
  /** From just outside the exit to the base of the arrow's head. */
  curve: Curve;
}

class Router {
  private readonly boxes: RectIndex<Rect>;
  private readonly harbour = new Harbour();
  private readonly pathfinder: Pathfinder;

  constructor(boxes: Box[]) {
    this.boxes = new RectIndex<Rect>(boxes);
    this.pathfinder = new Pathfinder(this.boxes);
  }

  reserve(box: Box, cell: Cell): void {
    this.harbour.take(box, exitsOf(box, cell)[0]);
  }

  route({ from, cell, to }: Omit<Arrow, "curve">): Curve {
    const exits = exitsOf(from, cell);
    const isLink = cell.slot.role === "link";
    const entries = this.harbour.entriesOf(to, exits[0], isLink);
    const { exit, entry, curve } =
      this.direct(exits, entries) ??
      // A link that closes a ring leaves as all the others do.
      this.detour(isLink && from.form === "record" ? [exits[0]] : exits, entries) ??
      this.detour(exits, entries) ??
      straight(exits[0], entries[0] as Port);
    this.harbour.take(from, exit);
    this.harbour.take(to, entry);
    const tip = { x: entry.x, y: entry.y };
    return [exit.dot, ...lineTo(exit.dot, curve[0] as Point), ...curve.slice(1), ...lineTo(curve.at(-1) as Point, tip)];
  }

  private direct(exits: Exit[], entries: Port[]): Way | undefined {
    const cost = ({ exit, entry }: { exit: Exit; entry: Port }) => distance(exit, entry) + exit.penalty + entry.penalty;
    const pairs = exits.flatMap((exit) => entries.map((entry) => ({ exit, entry }))).sort((a, b) => cost(a) - cost(b));
    for (const { exit, entry } of pairs) {
      const curve = easyCurves(exit, entry).find((candidate) => isClear(candidate, this.boxes));
      if (curve) return { exit, entry, curve };
    }
    return undefined;
  }

  private detour(exits: Exit[], entries: Port[]): Way | undefined {
    const found = this.pathfinder.find(exits, entries);
    if (!found) return undefined;
    const { exit, entry, corners } = found;
    return { exit, entry, curve: rounded([startOf(exit), ...corners, outside(entry, HEAD_LENGTH)], this.boxes) };
  }
}

const startOf = (exit: Port) => outside(exit, BERTH + 0.5);

/** For a box that the user has walled in. */
function straight(exit: Exit, entry: Port): Way {
  return { exit, entry, curve: [startOf(exit), ...lineTo(startOf(exit), outside(entry, HEAD_LENGTH))] };
}

/** Single curves between two ports, the calmest first: an S between facing sides, a bend, or a U. */
function easyCurves(exit: Port, entry: Port): Curve[] {
  const [start, end] = [startOf(exit), outside(entry, HEAD_LENGTH)];
  const ahead = (end.x - start.x) * exit.out.x + (end.y - start.y) * exit.out.y;
  const behind = (start.x - end.x) * entry.out.x + (start.y - end.y) * entry.out.y;
  const curve = (leaving: number, arriving: number): Curve => [
    start,
    outside({ ...exit, ...start }, leaving),
    outside({ ...entry, ...end }, arriving),
    end,
  ];
  if (exit.out === entry.out) {
    const span = distance(start, end);
    const bulge = Math.min(16 + span * 0.15, 48);
    const isNear = Math.abs(ahead) < 60 && span > 8;
    return isNear ? [curve(Math.max(ahead, 0) + bulge, Math.max(behind, 0) + bulge)] : [];
  }
  if (ahead < 0 || behind < 0) return [];
  const faces = exit.out.x === -entry.out.x && exit.out.y === -entry.out.y;
  if (faces)
    return [curve(ahead * 0.5, ahead * 0.5), curve(ahead * 0.9, ahead * 0.25), curve(ahead * 0.25, ahead * 0.9)];
  return Math.min(ahead, behind) < 3 ? [] : [curve(ahead * 0.6, behind * 0.6), curve(ahead * 0.95, behind * 0.95)];
}
