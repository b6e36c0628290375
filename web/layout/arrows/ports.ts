// Where an arrow may leave its slot and where it may meet its target.

import { type Box, type Cell, ELEMENT_HEIGHT, isFrame, TITLE_HEIGHT } from "../box.ts";
import { append } from "../collections.ts";
import { bottom, centre, clamp, type Point, right } from "../geometry.ts";

const SIDES = {
  left: { x: -1, y: 0 },
  right: { x: 1, y: 0 },
  top: { x: 0, y: -1 },
  bottom: { x: 0, y: 1 },
} as const;
type Side = keyof typeof SIDES;

/** A point on the border of a box. */
export interface Port extends Point {
  /** The unit vector that points away from the box. */
  out: Point;
  /** How many pixels of detour it is worth to avoid this port. */
  penalty: number;
}

export interface Exit extends Port {
  /** Where the arrow's dot is drawn. */
  dot: Point;
}

const PORT_SPACING = 10;
const CORNER = 9;

export const outside = (port: Port, length: number): Point => ({
  x: port.x + port.out.x * length,
  y: port.y + port.out.y * length,
});

export function exitsOf(box: Box, cell: Cell): [Exit, ...Exit[]] {
  if (cell.style !== "row") {
    const dot = { x: box.x + centre(cell).x, y: box.y + cell.y + (cell.split + cell.height) / 2 };
    return [{ x: dot.x, y: bottom(box), out: SIDES.bottom, penalty: 0, dot }];
  }
  const y = box.y + centre(cell).y;
  const forward = { x: right(box), y, out: SIDES.right, penalty: 0, dot: { x: right(box) - 15, y } };
  if (isFrame(box.subject)) return [forward];
  // An arrow to the left starts on the border, since it would otherwise strike out its own name.
  const penalty = cell.slot.role === "back" ? 0 : 70;
  return [forward, { x: box.x, y, out: SIDES.left, penalty, dot: { x: box.x, y } }];
}

/** Hands out places on the borders of boxes, so that no two arrows meet a box at one point. */
export class Harbour {
  private readonly taken = new Map<Box, Point[]>();

  take(box: Box, port: Point): void {
    append(this.taken, box, port);
  }

  /** One port on each side of `box`, for an arrow from `from`. */
  entriesOf(box: Box, from: Port, isLink: boolean): Port[] {
    const isArray = box.form === "strip" || box.form === "gridRow";
    const isLevel = from.out.x !== 0 && from.y >= box.y + CORNER && from.y <= bottom(box) - CORNER;
    const usualY = isArray ? bottom(box) - ELEMENT_HEIGHT / 2 : box.y + Math.min(box.height, TITLE_HEIGHT + 4) / 2;
    const y = isLevel ? from.y : usualY;
    const hangs = from.out.y > 0 && from.y < box.y;
    // An arrow onto the middle of an array would seem to mean one element.
    const x = isArray && !hangs ? box.x + CORNER : centre(box).x;
    const aside = isArray ? 50 : 16;
    return [
      this.port(box, "left", y, 0),
      this.port(box, "top", x, hangs ? (isLink ? -400 : -60) : aside),
      this.port(box, "right", y, 24),
      this.port(box, "bottom", x, aside + 14),
    ];
  }

  private port(box: Box, side: Side, wish: number, penalty: number): Port {
    const out = SIDES[side];
    const [low, high] = out.x ? [box.y, bottom(box)] : [box.x, right(box)];
    const at = (along: number): Point =>
      out.x ? { x: out.x < 0 ? box.x : right(box), y: along } : { x: along, y: out.y < 0 ? box.y : bottom(box) };
    const taken = this.taken.get(box) ?? [];
    for (const steps of [0, -1, 1, -2, 2, 3, -3, 4, -4, 5, 6]) {
      const point = at(clamp(wish + steps * (PORT_SPACING + 1), low + 6, high - 6));
      const isFree = taken.every((other) => Math.abs(other.x - point.x) + Math.abs(other.y - point.y) >= PORT_SPACING);
      if (isFree) return { ...point, out, penalty: penalty + Math.abs(steps) * 3 };
    }
    return { ...at(wish), out, penalty: penalty + 40 };
  }
}
