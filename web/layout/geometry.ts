// Points, rectangles and the few questions that the layout asks about them. The y axis points down.

export interface Point {
  x: number;
  y: number;
}

export interface Rect extends Point {
  width: number;
  height: number;
}

export const right = (rect: Rect) => rect.x + rect.width;
export const bottom = (rect: Rect) => rect.y + rect.height;
export const centre = (rect: Rect): Point => ({ x: rect.x + rect.width / 2, y: rect.y + rect.height / 2 });
export const clamp = (value: number, low: number, high: number) => Math.max(low, Math.min(high, value));
export const distance = (a: Point, b: Point) => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
export const between = (a: Point, b: Point, share: number): Point => ({
  x: a.x + (b.x - a.x) * share,
  y: a.y + (b.y - a.y) * share,
});

export function grown({ x, y, width, height }: Rect, margin: number): Rect {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

/** Whether the two come closer than `margin`. Touching is not overlapping. */
export function overlaps(a: Rect, b: Rect, margin = 0): boolean {
  return a.x < right(b) + margin && b.x < right(a) + margin && a.y < bottom(b) + margin && b.y < bottom(a) + margin;
}

export function contains(rect: Rect, { x, y }: Point): boolean {
  return x >= rect.x && x <= right(rect) && y >= rect.y && y <= bottom(rect);
}

/** The smallest rectangle around all; an empty one at the origin around none. */
export function boundsOf(items: Iterable<Point & Partial<Rect>>): Rect {
  let left = Infinity;
  let top = Infinity;
  let far = -Infinity;
  let low = -Infinity;
  for (const item of items) {
    left = Math.min(left, item.x);
    top = Math.min(top, item.y);
    far = Math.max(far, item.x + (item.width ?? 0));
    low = Math.max(low, item.y + (item.height ?? 0));
  }
  return left > far ? { x: 0, y: 0, width: 0, height: 0 } : { x: left, y: top, width: far - left, height: low - top };
}

export function spanOf(a: Point, b: Point): Rect {
  return { x: Math.min(a.x, b.x), y: Math.min(a.y, b.y), width: Math.abs(a.x - b.x), height: Math.abs(a.y - b.y) };
}

/** How far along from `a` to `b`, from 0 to 1, the line comes within `margin` of the rectangle; Infinity if never. */
export function entersAt(a: Point, b: Point, rect: Rect, margin: number): number {
  const dx = b.x - a.x || 1e-9;
  const dy = b.y - a.y || 1e-9;
  const x1 = (rect.x - margin - a.x) / dx;
  const x2 = (right(rect) + margin - a.x) / dx;
  const y1 = (rect.y - margin - a.y) / dy;
  const y2 = (bottom(rect) + margin - a.y) / dy;
  const enters = Math.max(0, Math.min(x1, x2), Math.min(y1, y2));
  return enters < Math.min(1, Math.max(x1, x2), Math.max(y1, y2)) ? enters : Infinity;
}

export function shift(points: Iterable<Point>, dx: number, dy: number): void {
  for (const point of points) {
    point.x += dx;
    point.y += dy;
  }
}

/** Unlike `Math.max(...)`, this takes lists of any length. */
export function largest<T>(items: Iterable<T>, measure: (item: T) => number, atLeast = 0): number {
  let result = atLeast;
  for (const item of items) result = Math.max(result, measure(item));
  return result;
}
