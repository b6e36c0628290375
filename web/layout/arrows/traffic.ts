// The arrows routed so far, so that the next can avoid crossing them.

import { boundsOf, type Point, type Rect, spanOf } from "../geometry.ts";
import { RectIndex } from "../rect-index.ts";

/** How many pixels of detour it is worth to avoid crossing an arrow. Those of variables must often cross. */
const CROSSING_COST = { field: 90, variable: 15 };

/** A picture that takes more comparisons than this is a thicket. Crossings cannot be helped there, and are let be. */
const MOST_WORK = 40_000;

interface Segment extends Rect {
  from: Point;
  to: Point;
  cost: number;
}

export class Traffic {
  private readonly segments = new RectIndex<Segment>();
  private work = 0;

  add(points: Point[], kind: keyof typeof CROSSING_COST): void {
    if (this.work > MOST_WORK) return;
    for (let at = 1; at < points.length; at++) {
      const [from, to] = [points[at - 1], points[at]] as [Point, Point];
      const { x, y, width, height } = spanOf(from, to);
      this.segments.add({ x, y, width, height, from, to, cost: CROSSING_COST[kind] });
    }
  }

  /** The cost of the crossings on a chain of straight lines. */
  costOf(points: Point[]): number {
    if (this.work > MOST_WORK) return 0;
    let total = 0;
    for (const { from, to, cost } of this.segments.near(boundsOf(points), 1)) {
      this.work += points.length;
      for (let at = 1; at < points.length; at++) {
        const [a, b] = [points[at - 1], points[at]] as [Point, Point];
        if (isLeftOf(from, to, a) !== isLeftOf(from, to, b) && isLeftOf(a, b, from) !== isLeftOf(a, b, to))
          total += cost;
      }
    }
    return total;
  }
}

const isLeftOf = (a: Point, b: Point, point: Point) => (b.x - a.x) * (point.y - a.y) < (b.y - a.y) * (point.x - a.x);
