// The arrows routed so far, so that the next can avoid crossing them.

import { boundsOf, type Point, type Rect } from "../geometry.ts";
import { RectIndex } from "../rect-index.ts";

/** How many pixels of detour it is worth to avoid one crossing. */
const CROSSING_COST = 90;

interface Segment extends Rect {
  from: Point;
  to: Point;
}

export class Traffic {
  private readonly segments = new RectIndex<Segment>();

  add(points: Point[]): void {
    for (let at = 1; at < points.length; at++) {
      const [from, to] = [points[at - 1], points[at]] as [Point, Point];
      const { x, y, width, height } = boundsOf([from, to]);
      this.segments.add({ x, y, width, height, from, to });
    }
  }

  /** The cost of the crossings on a chain of straight lines. */
  costOf(points: Point[]): number {
    let crossings = 0;
    for (const { from, to } of this.segments.near(boundsOf(points), 1)) {
      for (let at = 1; at < points.length; at++) {
        const [a, b] = [points[at - 1], points[at]] as [Point, Point];
        if (isLeftOf(from, to, a) !== isLeftOf(from, to, b) && isLeftOf(a, b, from) !== isLeftOf(a, b, to)) crossings++;
      }
    }
    return crossings * CROSSING_COST;
  }
}

const isLeftOf = (a: Point, b: Point, point: Point) => (b.x - a.x) * (point.y - a.y) < (b.y - a.y) * (point.x - a.x);
