// What the user points at or selects: a box, or one of its slots. An arrow counts as its slot.

import { flatten } from "../layout/arrows/curve.ts";
import { type Box, type Cell, isFrame } from "../layout/box.ts";
import { groupBy } from "../layout/collections.ts";
import { boundsOf, contains, entersAt, grown, type Point, type Rect } from "../layout/geometry.ts";
import type { Emphasis } from "./canvas/paint.ts";
import type { Scene } from "./scene/scene.ts";

export interface Target {
  box: Box;
  cell?: Cell;
}

export const sameTarget = (a?: Target, b?: Target) => a?.box === b?.box && a?.cell === b?.cell;

export const areaOf = ({ box, cell }: Target): Rect => (cell ? { ...cell, x: box.x + cell.x, y: box.y + cell.y } : box);

/** `tolerance` is how far from an arrow still counts as on it. */
export function targetAt(scene: Scene, point: Point, tolerance: number): Target | undefined {
  const box = scene.boxes.find((item) => contains(item.box, point))?.box;
  if (box) {
    const inside = { x: point.x - box.x, y: point.y - box.y };
    // An array has no title, so its indices stand for the whole.
    const onIndex = (cell: Cell) =>
      !box.title && (cell.style === "row" ? inside.x < cell.split : inside.y < cell.y + cell.split);
    return { box, cell: box.cells.find((cell) => contains(cell, inside) && !onIndex(cell)) };
  }
  const spot = { ...point, width: 0, height: 0 };
  const hit = scene.arrows.findLast(
    ({ arrow: { curve } }) =>
      contains(grown(boundsOf(curve), tolerance), point) &&
      flatten(curve).some((end, at, points) => entersAt(points[at - 1] ?? end, end, spot, tolerance) <= 1),
  );
  return hit && { box: hit.arrow.from, cell: hit.arrow.cell };
}

/** The same box and slot in a newer scene. */
export function refind(scene: Scene, target: Target | undefined): Target | undefined {
  const box = target && scene.boxes.find((item) => item.box.key === target.box.key)?.box;
  return box && { box, cell: box.cells.find((cell) => cell.slot.name === target.cell?.slot.name) };
}

/** What a slot's arrow reaches, or else what its object reaches. Nothing for a variable with a plain value. */
export function reachOf(scene: Scene, { box, cell }: Target): Emphasis["reached"] {
  const current = scene.arrows.map(({ arrow }) => arrow).filter((arrow) => !arrow.former);
  const leaving = groupBy(current, (arrow) => arrow.from.key);
  const own = current.filter((arrow) => arrow.cell === cell);
  if (cell && own.length === 0 && isFrame(box.subject)) return undefined;
  const arrows = new Set(own.length > 0 ? own : leaving.get(box.key));
  const boxes = new Set([box.key]);
  for (const { to } of arrows) {
    boxes.add(to.key);
    for (const next of leaving.get(to.key) ?? []) arrows.add(next);
  }
  return { boxes, arrows: new Set([...arrows].map((arrow) => arrow.key)) };
}
