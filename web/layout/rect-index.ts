// Finds the rectangles near a place without looking at all of them.

import { append } from "./collections.ts";
import { bottom, grown, overlaps, type Rect, right } from "./geometry.ts";

const TILE = 160;
/** A rectangle over more tiles than this is kept in a list that every search reads. */
const MOST_TILES = 256;

/** A rectangle must not move once it is added. */
export class RectIndex<T extends Rect> {
  private readonly all: T[] = [];
  private readonly huge: T[] = [];
  private readonly tiles = new Map<number, T[]>();

  constructor(rects: Iterable<T> = []) {
    for (const rect of rects) this.add(rect);
  }

  add(rect: T): void {
    this.all.push(rect);
    if (tileCount(rect) > MOST_TILES) this.huge.push(rect);
    else forEachTile(rect, (tile) => append(this.tiles, tile, rect));
  }

  /** Those that come closer to `area` than `margin`. */
  near(area: Rect, margin = 0): T[] {
    const isNear = (rect: T) => overlaps(rect, area, margin);
    const reach = grown(area, margin);
    if (tileCount(reach) * 8 > this.all.length) return this.all.filter(isNear);
    const found = new Set(this.huge.filter(isNear));
    forEachTile(reach, (tile) => {
      for (const rect of this.tiles.get(tile) ?? []) if (isNear(rect)) found.add(rect);
    });
    return [...found];
  }
}

function tileCount(rect: Rect): number {
  return (rect.width / TILE + 1) * (rect.height / TILE + 1);
}

function forEachTile(rect: Rect, visit: (tile: number) => void): void {
  for (let column = Math.floor(rect.x / TILE); column <= right(rect) / TILE; column++) {
    // Two tiles may share a number, which costs only a few more comparisons.
    for (let row = Math.floor(rect.y / TILE); row <= bottom(rect) / TILE; row++) visit((column * 40503 + row) | 0);
  }
}
