// Where an arrow may leave its slot and where it may meet its target.

import { type Box, type Cell, ELEMENT_HEIGHT, isFrame, TITLE_HEIGHT, targetOf } from "../box.ts";
import { append } from "../collections.ts";
import { bottom, centre, clamp, type Point, right } from "../geometry.ts";

const LEFT = { x: -1, y: 0 };
const RIGHT = { x: 1, y: 0 };
const UP = { x: 0, y: -1 };
const DOWN = { x: 0, y: 1 };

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

/** A slot that holds a reference, and the box that it refers to. */
export interface Ends {
  from: Box;
  cell: Cell;
  to: Box;
}

const PORT_SPACING = 11;
const CORNER = 9;

export const outside = (port: Port, length: number): Point => ({
  x: port.x + port.out.x * length,
  y: port.y + port.out.y * length,
});

/** A pointer to the parent runs beside the parent's pointer to the child, on the side towards the parent's middle. */
const crownOffset = ({ from, to }: Ends) => (centre(to).x < centre(from).x - 1 ? -PORT_SPACING : PORT_SPACING);

/** The usual one first. */
export function exitsOf(ends: Ends): [Exit, ...Exit[]] {
  const { from: box, cell } = ends;
  if (cell.style === "crown") {
    const dot = { x: box.x + centre(cell).x + crownOffset(ends), y: box.y };
    return [{ x: dot.x, y: dot.y, out: UP, penalty: 0, dot }];
  }
  if (cell.style !== "row") {
    const dot = { x: box.x + centre(cell).x, y: box.y + cell.y + (cell.split + cell.height) / 2 };
    return [{ x: dot.x, y: bottom(box), out: DOWN, penalty: 0, dot }];
  }
  const y = box.y + centre(cell).y;
  const forward = { x: right(box), y, out: RIGHT, penalty: 0, dot: { x: right(box) - 15, y } };
  if (isFrame(box.subject)) return [forward];
  // An arrow to the left starts on the border, since it would otherwise strike out its own name.
  const backward = { x: box.x, y, out: LEFT, penalty: 70, dot: { x: box.x, y } };
  return cell.slot.role === "back"
    ? [
        { ...backward, penalty: 0 },
        { ...forward, penalty: 160 },
      ]
    : [forward, backward];
}

/** Hands out places on the borders of boxes, so that no two arrows meet a box at one point. */
export class Harbour {
  private readonly taken = new Map<Box, Point[]>();

  take(box: Box, port: Point): void {
    append(this.taken, box, port);
  }

  isFree(box: Box, { x, y }: Point): boolean {
    return !this.taken.get(box)?.some((other) => Math.abs(other.x - x) + Math.abs(other.y - y) < PORT_SPACING - 1);
  }

  /** The ports on all sides of the target that an arrow from `exit` could use. */
  entriesOf(ends: Ends, exit: Port): Port[] {
    const { from, cell, to: box } = ends;
    const isArray = box.form === "strip" || box.form === "gridRow";
    const isLevel = exit.out.x !== 0 && exit.y >= box.y + CORNER && exit.y <= bottom(box) - CORNER;
    const titleY = box.y + box.titleY + Math.min(box.height, TITLE_HEIGHT + 4) / 2;
    const lowY = Math.max(titleY, bottom(box) - ELEMENT_HEIGHT / 2);
    const y = isLevel ? exit.y : isArray || exit.y > lowY ? lowY : titleY;
    const feet = box.cells.filter((it) => it.style === "foot");
    const hangs = exit.out === DOWN && exit.y < box.y;
    // An arrow onto the middle of an array would seem to mean one element.
    const x = isArray && !hangs ? box.x + CORNER : centre(box).x;
    const aside = isArray ? 50 : 16;
    const mirrored = cell.style === "crown" && feet.find((it) => targetOf(it.slot) === from.key);
    return [
      ...this.ports(box, LEFT, y, 0),
      ...this.ports(box, UP, x, hangs ? (cell.slot.role === "link" ? -400 : -40) : aside),
      ...this.ports(box, RIGHT, y, isFrame(from.subject) ? 300 : 24),
      ...(mirrored
        ? this.ports(box, DOWN, box.x + centre(mirrored).x + crownOffset(ends), -400)
        : this.ports(box, DOWN, x, aside + (feet.length > 0 ? 80 : 14))),
    ];
  }

  /** The wished place on one side, or if that is taken, the nearest free one each way. */
  private ports(box: Box, out: Point, wish: number, penalty: number): Port[] {
    const [low, high] = out.x ? [box.y + 6, bottom(box) - 6] : [box.x + 6, right(box) - 6];
    const at = (along: number, extra: number): Port => ({
      x: out.x ? (out === LEFT ? box.x : right(box)) : along,
      y: out.x ? along : out === UP ? box.y : bottom(box),
      out,
      penalty: penalty + extra,
    });
    const wished = at(clamp(wish, low, high), 0);
    if (this.isFree(box, wished)) return [wished];
    const ports = [-PORT_SPACING, PORT_SPACING].flatMap((step) => {
      for (let along = wish + step; along >= low && along <= high; along += step) {
        const port = at(along, 10 + Math.abs(along - wish));
        if (this.isFree(box, port)) return [port];
      }
      return [];
    });
    return ports.length > 0 ? ports : [{ ...wished, penalty: penalty + 60 }];
  }
}
