// Curves: chains of cubic Bézier segments.

import { between, boundsOf, distance, entersAt, type Point, type Rect } from "../geometry.ts";
import type { RectIndex } from "../rect-index.ts";

/** A start, then two control points and an end for each segment. */
export type Curve = Point[];

/** How close an arrow may pass to a box. */
export const BERTH = 4;
const WIDEST_BEND = 56;

export const lineTo = (from: Point, to: Point): Point[] => [between(from, to, 1 / 3), between(from, to, 2 / 3), to];

/** The curve as a chain of short straight lines. */
export function flatten(curve: Curve, pieces = 12): Point[] {
  const points = curve.slice(0, 1);
  for (let start = 0; start + 3 < curve.length; start += 3) {
    const [a, b, c, d] = curve.slice(start, start + 4) as [Point, Point, Point, Point];
    for (let piece = 1; piece <= pieces; piece++) {
      const t = piece / pieces;
      const u = 1 - t;
      const [wa, wb, wc, wd] = [u * u * u, 3 * u * u * t, 3 * u * t * t, t * t * t];
      points.push({ x: wa * a.x + wb * b.x + wc * c.x + wd * d.x, y: wa * a.y + wb * b.y + wc * c.y + wd * d.y });
    }
  }
  return points;
}

export function lengthOf(points: Point[]): number {
  return points.reduce((sum, point, at) => sum + distance(points[at - 1] ?? point, point), 0);
}

export function isClear(curve: Curve, boxes: RectIndex<Rect>, berth = BERTH): boolean {
  const near = boxes.near(boundsOf(curve), berth);
  if (near.length === 0) return true;
  const points = flatten(curve);
  return near.every((box) => points.every((point, at) => entersAt(points[at - 1] ?? point, point, box, berth) > 1));
}

/** A chain of straight lines with each corner rounded as widely as the boxes allow. */
export function rounded(points: Point[], boxes: RectIndex<Rect>): Curve {
  const curve = points.slice(0, 1);
  const last = points.length - 1;
  for (let at = 1; at < last; at++) {
    const [before, corner, after] = points.slice(at - 1, at + 2) as [Point, Point, Point];
    const [lengthIn, lengthOut] = [distance(before, corner) || 1, distance(corner, after) || 1];
    // A line between two corners is shared between them.
    const roomIn = at === 1 ? lengthIn : lengthIn / 2;
    const roomOut = at === last - 1 ? lengthOut : lengthOut / 2;
    const bend = (reach: number): Curve => {
      const from = between(corner, before, Math.min(reach, roomIn) / lengthIn);
      const to = between(corner, after, Math.min(reach, roomOut) / lengthOut);
      return [from, between(from, corner, 2 / 3), between(to, corner, 2 / 3), to];
    };
    let reach = WIDEST_BEND;
    while (reach > 3 && !isClear(bend(reach), boxes, BERTH - 1)) reach *= 0.6;
    const [from, ...rest] = bend(reach) as [Point, ...Point[]];
    curve.push(...lineTo(curve.at(-1) as Point, from), ...rest);
  }
  return [...curve, ...lineTo(curve.at(-1) as Point, points[last] as Point)];
}
