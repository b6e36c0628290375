// Places the blocks so that none overlaps another: old ones move the least, new ones go near their variable.

import type { Box } from "./box.ts";
import { bottom, boundsOf, largest, type Point, type Rect, right, shift } from "./geometry.ts";
import { CLEARANCE, type Levels, type Recalled } from "./memory.ts";
import { RectIndex } from "./rect-index.ts";

const BLOCK_GAP = 32;
/** An empty band taller than this is closed: sooner above a block that is changing anyway. */
const TALLEST_HOLE = { atRest: 240, changing: 8 };
/** Blocks rise towards the top, which keeps a picture compact, but no further above their variable than this. */
const MOST_ABOVE_VARIABLE = 200;
/** With more blocks than this, searching for the best place takes too long, and they go in one column. */
const CROWD = 150;
/** A picture is kept to about these proportions once it outgrows this size. */
const PAGE = { width: 720, height: 640 };

export function placeBlocks(blocks: Recalled[], levels: Levels): void {
  if (blocks.length > CROWD) {
    stackInColumn(blocks);
    return;
  }
  const boxes = new RectIndex<Box>();
  const areas: Rect[] = [];
  const settle = (own: Box[], area: Rect, place: Point) => {
    shift(own, place.x - area.x, place.y - area.y);
    areas.push({ ...area, x: place.x, y: place.y });
    if (areas.length < blocks.length) for (const box of own) boxes.add(box);
  };

  // The bigger of two blocks that collide stays.
  const old = blocks.filter(({ survivors }) => survivors > 0).sort((a, b) => b.survivors - a.survivors);
  for (const { block } of old) {
    const area = boundsOf(block.boxes);
    const isFree = block.boxes.every((box) => boxes.near(box, CLEARANCE).length === 0);
    const moved = (place: Point) => Math.abs(place.x - area.x) * 1.5 + Math.abs(place.y - area.y);
    settle(block.boxes, area, isFree ? area : cheapest(freePlaces(area, areas), moved));
  }

  const left = boundsOf(areas).x;
  for (const { block } of blocks.filter(({ survivors }) => survivors === 0)) {
    const area = boundsOf(block.boxes);
    const level = levels.get(block.head.key) ?? 0;
    const wish = { ...area, x: left, y: Math.max(0, Math.round(level - MOST_ABOVE_VARIABLE)) };
    const cost = (place: Point) => {
      const all = boundsOf([...areas, { ...area, ...place }]);
      const shrink = Math.max(1, all.width / PAGE.width, all.height / PAGE.height);
      return shrink * 1500 + (place.x > left ? 400 : 0) + (place.x - left) * 0.3 + Math.abs(place.y - wish.y) * 0.3;
    };
    settle(block.boxes, area, cheapest(freePlaces(wish, areas), cost));
  }
  closeHoles(blocks, levels);
}

/** In the column of `wish` and in those beside the other blocks, the free places nearest below and above it. */
function freePlaces(wish: Rect, taken: Rect[]): Point[] {
  const downwards = taken.toSorted((a, b) => a.y - b.y);
  const upwards = taken.toSorted((a, b) => bottom(b) - bottom(a));
  const columns = new Set([wish.x, ...taken.map((area) => right(area) + BLOCK_GAP * 1.5)]);
  return [...columns].flatMap((x) => {
    const inTheWay = (area: Rect, y: number) =>
      area.x < x + wish.width + BLOCK_GAP &&
      x < right(area) + BLOCK_GAP &&
      area.y < y + wish.height + BLOCK_GAP &&
      y < bottom(area) + BLOCK_GAP;
    const below = downwards.reduce((y, area) => (inTheWay(area, y) ? bottom(area) + BLOCK_GAP : y), wish.y);
    const above = upwards.reduce((y, area) => (inTheWay(area, y) ? area.y - BLOCK_GAP - wish.height : y), wish.y);
    return (above >= 0 ? [below, above] : [below]).map((y) => ({ x, y }));
  });
}

function cheapest(places: Point[], cost: (place: Point) => number): Point {
  const priced = places.map((place) => ({ place, price: cost(place) }));
  return priced.reduce((best, next) => (next.price < best.price ? next : best)).place;
}

function withAreas(blocks: Recalled[]) {
  return blocks.map((recalled) => ({ ...recalled, area: boundsOf(recalled.block.boxes) }));
}

function stackInColumn(blocks: Recalled[]): void {
  const all = withAreas(blocks);
  const old = all.filter(({ survivors }) => survivors > 0).sort((a, b) => a.area.y - b.area.y);
  let free = 0;
  for (const { block, area } of [...old, ...all.filter(({ survivors }) => survivors === 0)]) {
    const y = Math.max(free, area.y);
    shift(block.boxes, 0, y - area.y);
    free = y + area.height + BLOCK_GAP;
  }
}

/** Lifts what is left far down after the things above it are gone, though not above its variable. */
function closeHoles(blocks: Recalled[], levels: Levels): void {
  let filled = -BLOCK_GAP;
  let lift = 0;
  for (const { block, area, atRest } of withAreas(blocks).sort((a, b) => a.area.y - b.area.y)) {
    const highest = Math.max(filled + BLOCK_GAP, (levels.get(block.head.key) ?? 0) - MOST_ABOVE_VARIABLE);
    const hole = Math.round(area.y - lift - highest);
    if (hole > TALLEST_HOLE[atRest ? "atRest" : "changing"]) lift += hole;
    shift(block.boxes, 0, -lift);
    filled = largest(block.boxes, bottom, filled);
  }
}
