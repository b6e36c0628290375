// Routes one arrow after another: one easy curve where that is free, else a way around the boxes.

import { type Box, isFrame } from "../box.ts";
import { distance, type Point, type Rect } from "../geometry.ts";
import { RectIndex } from "../rect-index.ts";
import { BERTH, type Curve, flatten, isClear, lengthOf, lineTo, rounded } from "./curve.ts";
import { Pathfinder } from "./detour.ts";
import { type Ends, type Exit, exitsOf, Harbour, outside, type Port } from "./ports.ts";
import { Traffic } from "./traffic.ts";

/** The end of an arrow is straight for this long, to carry its head. */
export const HEAD_LENGTH = 8;
/** How many pixels longer an easy curve may be than a way with corners, and still look calmer. */
const DETOUR_COST = 40;

interface Way {
  exit: Exit;
  entry: Port;
  /** From just outside the exit to the base of the arrow's head. */
  curve: Curve;
  /** The curve, roughly, from port to port. */
  trace: Point[];
  crosses: boolean;
  cost: number;
}

export class Router {
  private readonly boxes: RectIndex<Rect>;
  private readonly harbour = new Harbour();
  private readonly traffic = new Traffic();
  private readonly pathfinder: Pathfinder;

  constructor(boxes: Box[]) {
    this.boxes = new RectIndex<Rect>(boxes);
    this.pathfinder = new Pathfinder(this.boxes, this.traffic);
  }

  /** Keeps other arrows from ending where this one will probably start. */
  reserve(ends: Ends): void {
    this.harbour.take(ends.from, exitsOf(ends)[0]);
  }

  /** From the slot's dot to the border of the target. */
  route(ends: Ends): Curve {
    const [usual, ...others] = exitsOf(ends);
    const exits = [usual, ...others.filter((exit) => this.harbour.isFree(ends.from, exit))];
    const entries = this.harbour.entriesOf(ends, usual);
    let best = this.direct(exits, entries);
    if (!best || best.crosses) {
      // A link that closes a ring leaves as all the others do.
      const around = this.detour(ends.cell.slot.role === "link" ? [usual] : exits, entries);
      if (around && (!best || around.cost + DETOUR_COST < best.cost)) best = around;
    }
    return this.take(ends, best ?? this.detour(exits, entries) ?? this.straight(usual, entries));
  }

  /** Only if one curve will do that crosses no other arrow. */
  routeIfEasy(ends: Ends): Curve | undefined {
    const [exit] = exitsOf(ends);
    const way = this.direct([exit], this.harbour.entriesOf(ends, exit));
    return way && !way.crosses ? this.take(ends, way) : undefined;
  }

  private take(ends: Ends, { exit, entry, curve, trace }: Way): Curve {
    this.harbour.take(ends.from, exit);
    this.harbour.take(ends.to, entry);
    this.traffic.add(trace, isFrame(ends.from.subject) ? "variable" : "field");
    const tip = { x: entry.x, y: entry.y };
    return [exit.dot, ...lineTo(exit.dot, curve[0] as Point), ...curve.slice(1), ...lineTo(curve.at(-1) as Point, tip)];
  }

  private way(exit: Exit, entry: Port, curve: Curve): Way {
    const trace = [exit, ...flatten(curve, curve.length > 4 ? 2 : 6).slice(1, -1), entry];
    const crossings = this.traffic.costOf(trace);
    const cost = lengthOf(trace) + crossings + exit.penalty + entry.penalty;
    return { exit, entry, curve, trace, crosses: crossings > 0, cost };
  }

  private direct(exits: Exit[], entries: Port[]): Way | undefined {
    const pairs = exits.flatMap((exit) =>
      entries.map((entry) => ({ exit, entry, least: distance(exit, entry) + exit.penalty + entry.penalty })),
    );
    let best: Way | undefined;
    for (const { exit, entry, least } of pairs.sort((a, b) => a.least - b.least)) {
      if (best && best.cost <= least) break;
      for (const curve of easyCurves(exit, entry)) {
        if (!isClear(curve, this.boxes)) continue;
        const way = this.way(exit, entry, curve);
        if (!best || way.cost < best.cost - 4) best = way;
        if (!way.crosses) break;
      }
    }
    return best;
  }

  private detour(exits: Exit[], entries: Port[]): Way | undefined {
    const found = this.pathfinder.find(exits, entries);
    if (!found) return undefined;
    const { exit, entry, corners } = found;
    return this.way(exit, entry, rounded([startOf(exit), ...corners, outside(entry, HEAD_LENGTH)], this.boxes));
  }

  /** For a box that the user has walled in. */
  private straight(exit: Exit, entries: Port[]): Way {
    const entry = entries.reduce((best, next) => (distance(exit, next) < distance(exit, best) ? next : best));
    return this.way(exit, entry, [startOf(exit), ...lineTo(startOf(exit), outside(entry, HEAD_LENGTH))]);
  }
}

const startOf = (exit: Port) => outside(exit, BERTH + 0.5);

/** Single curves between two ports, the calmest first: an S between facing sides, a bend, or a U. */
function easyCurves(exit: Port, entry: Port): Curve[] {
  const [start, end] = [startOf(exit), outside(entry, HEAD_LENGTH)];
  const ahead = (end.x - start.x) * exit.out.x + (end.y - start.y) * exit.out.y;
  const behind = (start.x - end.x) * entry.out.x + (start.y - end.y) * entry.out.y;
  const curve = (leaving: number, arriving: number): Curve => [
    start,
    outside(exit, BERTH + 0.5 + leaving),
    outside(entry, HEAD_LENGTH + arriving),
    end,
  ];
  if (exit.out === entry.out) {
    const span = distance(start, end);
    const bulge = Math.min(16 + span * 0.15, 48);
    const isNear = Math.abs(ahead) < 60 && span > 8;
    return isNear ? [curve(Math.max(ahead, 0) + bulge, Math.max(behind, 0) + bulge)] : [];
  }
  if (ahead < 0 || behind < 0) return [];
  if (exit.out.x === -entry.out.x && exit.out.y === -entry.out.y) {
    // Going up, an arrow turns early, which keeps it under the one that comes down beside it.
    const usual = exit.out.y < 0 ? curve(ahead * 0.3, ahead * 0.7) : curve(ahead * 0.5, ahead * 0.5);
    return [usual, curve(ahead * 0.9, ahead * 0.25), curve(ahead * 0.25, ahead * 0.9)];
  }
  return Math.min(ahead, behind) < 3 ? [] : [curve(ahead * 0.6, behind * 0.6), curve(ahead * 0.95, behind * 0.95)];
}
