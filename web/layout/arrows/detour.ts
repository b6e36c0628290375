// Finds a short way around the boxes: A* that heads for the goal, and tries the corners of whatever blocks it.

import { bottom, distance, entersAt, type Point, type Rect, right, spanOf } from "../geometry.ts";
import type { RectIndex } from "../rect-index.ts";
import { BERTH } from "./curve.ts";
import { type Exit, outside, type Port } from "./ports.ts";
import type { Traffic } from "./traffic.ts";

const BEND_COST = 14;
/** How far from a box an arrow passes above or below it, and beside it. */
const STAND_OFF = 17;
const SIDE_STAND_OFF = 11;
/** Each arrow around a box passes a little further out than the one before, up to this many. */
const LANES = 4;
const LANE_WIDTH = 6;
const MOST_TRIES = 3000;

export interface Detour {
  exit: Exit;
  entry: Port;
  /** The corners of the way, without its two ports. */
  corners: Point[];
}

interface Waypoint extends Point {
  /** The box that it is a corner of, or the port that it lies before. */
  around?: Rect;
  entry?: Port;
  reached?: boolean;
}

interface Leg {
  to: Waypoint;
  from: Leg | undefined;
  exit: Exit;
  cost: number;
  estimate: number;
  /** It passes no box, and its cost includes its crossings. */
  checked: boolean;
  /** The boxes whose corners have been tried from the end of this leg. */
  tried: Set<Rect> | undefined;
}

export class Pathfinder {
  private readonly passes = new Map<Rect, number>();

  constructor(
    private readonly boxes: RectIndex<Rect>,
    private readonly traffic: Traffic,
  ) {}

  find(exits: Exit[], entries: Port[]): Detour | undefined {
    const goals = entries.flatMap((entry) =>
      this.before(entry, [STAND_OFF, 13, 9]).map((point) => ({ ...point, entry })),
    );
    const corners = new Map<Rect, Waypoint[]>();
    /** Sorted, the most promising last. */
    const open: Leg[] = [];
    const propose = (from: Leg | undefined, to: Waypoint, exit: Exit) => {
      if (to.reached) return;
      const cost = from ? from.cost + distance(from.to, to) + BEND_COST : exit.penalty;
      const rest =
        to.entry?.penalty ??
        goals.reduce((least, goal) => Math.min(least, distance(to, goal) + goal.entry.penalty), Infinity);
      // Overrating the rest a little gives ways that are as good to the eye, in far fewer tries.
      insertSorted(open, { to, from, exit, cost, estimate: cost + rest * 1.15, checked: false, tried: undefined });
    };
    for (const exit of exits)
      for (const start of this.before(exit, [exit.out.y ? STAND_OFF : 14, 9, 5])) propose(undefined, start, exit);

    for (let tries = 0, leg = open.pop(); leg && tries < MOST_TRIES; tries++, leg = open.pop()) {
      const { from, to, exit } = leg;
      if (to.reached) continue;
      const obstacle = from && !leg.checked ? this.firstObstacle(from.to, to) : undefined;
      if (from && obstacle) {
        if (from.tried?.has(obstacle)) continue;
        from.tried = (from.tried ?? new Set<Rect>()).add(obstacle);
        if (!corners.has(obstacle)) corners.set(obstacle, this.cornersOf(obstacle));
        for (const corner of corners.get(obstacle) ?? []) propose(from, corner, exit);
      } else if (from && !leg.checked) {
        const crossings = this.traffic.costOf(to.entry ? [from.to, to, to.entry] : [from.to, to]);
        leg.checked = true;
        leg.cost += crossings;
        leg.estimate += crossings;
        insertSorted(open, leg);
      } else if (to.entry) {
        return { exit, entry: to.entry, corners: this.travel(leg) };
      } else {
        to.reached = true;
        for (const goal of goals) propose(leg, goal, exit);
      }
    }
    return undefined;
  }

  private isFree(point: Point): boolean {
    return this.boxes.near({ x: point.x, y: point.y, width: 0, height: 0 }, BERTH).length === 0;
  }

  /** The first free point at one of these distances from a port; none if another box stands against it. */
  private before(port: Port, lengths: number[]): Point[] {
    const start = outside(port, BERTH + 0.5);
    const points = lengths.map((length) => outside(port, length));
    return points.filter((point) => !this.firstObstacle(start, point)).slice(0, 1);
  }

  private firstObstacle(from: Point, to: Point): Rect | undefined {
    let first: Rect | undefined;
    let nearest = Infinity;
    for (const box of this.boxes.near(spanOf(from, to), BERTH)) {
      const share = entersAt(from, to, box, BERTH);
      if (share < nearest) [first, nearest] = [box, share];
    }
    return first;
  }

  private cornersOf(box: Rect): Waypoint[] {
    const lane = ((this.passes.get(box) ?? 0) % LANES) * LANE_WIDTH;
    const offsets: Point[] = [
      { x: SIDE_STAND_OFF + lane, y: STAND_OFF + lane },
      { x: SIDE_STAND_OFF, y: SIDE_STAND_OFF },
      { x: BERTH + 1, y: BERTH + 1 },
    ];
    return [0, 1, 2, 3].flatMap((corner) => {
      const points = offsets.map(({ x, y }) => ({
        x: corner & 1 ? right(box) + x : box.x - x,
        y: corner & 2 ? bottom(box) + y : box.y - y,
      }));
      const free = points.find((point) => this.isFree(point));
      return free ? [{ ...free, around: box }] : [];
    });
  }

  private travel(last: Leg): Point[] {
    const way: Waypoint[] = [];
    for (let leg: Leg | undefined = last; leg; leg = leg.from) way.push(leg.to);
    for (const box of new Set(way.map((point) => point.around))) {
      if (box) this.passes.set(box, (this.passes.get(box) ?? 0) + 1);
    }
    return way.reverse().map(({ x, y }) => ({ x, y }));
  }
}

function insertSorted(legs: Leg[], leg: Leg): void {
  let [low, high] = [0, legs.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((legs[middle] as Leg).estimate > leg.estimate) low = middle + 1;
    else high = middle;
  }
  legs.splice(low, 0, leg);
}
