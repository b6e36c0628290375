// Moves pinned boxes to where the user dragged them, and whatever they would cover out of the way.

import type { Box } from "./box.ts";
import { bottom, distance, type Point, type Rect, right } from "./geometry.ts";
import { CLEARANCE } from "./memory.ts";
import { RectIndex } from "./rect-index.ts";

/** The top left corner of each pinned node, by id. */
export type Pins = Readonly<Record<string, Point>>;

export function applyPins(nodes: ReadonlyMap<string, Box>, frames: Box[], pins: Pins): void {
  const pinned = new Set<Box>();
  const fixed = new RectIndex(frames);
  for (const [id, pin] of Object.entries(pins)) {
    const box = nodes.get(id);
    if (!box || !Number.isFinite(pin.x) || !Number.isFinite(pin.y)) continue;
    Object.assign(box, { x: pin.x, y: pin.y });
    // Pinned boxes may touch: the rows of a grid do.
    if (fixed.near(box).length > 0) moveClear(box, fixed);
    fixed.add(box);
    pinned.add(box);
  }
  if (pinned.size === 0) return;
  const free = [...nodes.values()].filter((box) => !pinned.has(box));
  const covered = new Set(free.filter((box) => fixed.near(box).length > 0));
  for (const box of free) if (!covered.has(box)) fixed.add(box);
  for (const box of covered) {
    moveClear(box, fixed);
    fixed.add(box);
  }
}

/** Slides the box along one axis to the nearest free place. */
function moveClear(box: Box, taken: RectIndex<Box>): void {
  const slides: ((other: Rect) => Partial<Point>)[] = [
    (other) => ({ y: bottom(other) + CLEARANCE + 8 }),
    (other) => ({ x: right(other) + CLEARANCE + 8 }),
    (other) => ({ y: other.y - box.height - CLEARANCE - 8 }),
    (other) => ({ x: other.x - box.width - CLEARANCE - 8 }),
  ];
  const places = slides.map((past) => {
    const place = { x: box.x, y: box.y, width: box.width, height: box.height };
    for (let [other] = taken.near(place, CLEARANCE); other; [other] = taken.near(place, CLEARANCE)) {
      Object.assign(place, past(other));
    }
    return place;
  });
  Object.assign(
    box,
    places.reduce((best, place) => (distance(place, box) < distance(best, box) ? place : best)),
  );
}
