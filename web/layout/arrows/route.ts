// Gives every reference of a layout an arrow. Only drawing needs this; the boxes do not depend on it.

import type { Arrow as Reference } from "../../engine/protocol.ts";
import { type Box, isFrame, targetOf } from "../box.ts";
import { distance } from "../geometry.ts";
import { boxesOf, type Layout } from "../layout.ts";
import type { Curve } from "./curve.ts";
import { type Ends, exitsOf } from "./ports.ts";
import { Router } from "./router.ts";

/** With more variables than this in one frame pointing at objects, their arrows would bury the structure. */
const MOST_VARIABLES = 6;

export interface Arrow extends Ends {
  /** The same for the same slot in the next layout. */
  key: string;
  /** The slot no longer holds this reference. */
  former: boolean;
  /** No line is drawn: the target wears the variable's name. */
  tagged?: boolean;
  /** From the slot's dot to the border of the target. Only the dot when it is tagged. */
  curve: Curve;
}

/** `former` are references to draw although they are gone, as far as both of their ends are shown. */
export function routeArrows(layout: Layout, former: Reference[] = []): Arrow[] {
  const boxes = boxesOf(layout);
  const arrows: Arrow[] = [];
  for (const from of boxes) {
    for (const [index, cell] of from.cells.entries()) {
      const to = layout.nodes.get(targetOf(cell.slot) ?? "");
      if (!to) continue;
      // A fold may have several exits of one name.
      const repeats = from.cells.findIndex(({ slot }) => slot.name === cell.slot.name) < index;
      const key = `${from.key} ${cell.slot.name}${repeats ? ` ${index}` : ""}`;
      arrows.push({ key, from, cell, to, former: false, curve: [] });
    }
  }
  for (const reference of former) {
    const from = layout.nodes.get(reference.from) ?? layout.frames.find((box) => box.subject.id === reference.from);
    const cell = from?.cells.find(({ slot }) => slot.name === reference.field);
    const to = layout.nodes.get(reference.to);
    if (from && cell && to && targetOf(cell.slot) !== to.key) {
      arrows.push({ key: `${from.key} ${reference.field} ${to.key}`, from, cell, to, former: true, curve: [] });
    }
  }

  const router = new Router(boxes);
  for (const arrow of arrows) router.reserve(arrow);
  const isCrowded = (box: Box) =>
    isFrame(box.subject) && box.cells.filter(({ slot }) => targetOf(slot)).length > MOST_VARIABLES;
  for (const arrow of arrows.sort((a, b) => urgency(a) - urgency(b))) {
    const curve = isCrowded(arrow.from) ? router.routeIfEasy(arrow) : router.route(arrow);
    Object.assign(arrow, curve ? { curve } : { tagged: true, curve: [exitsOf(arrow)[0].dot] });
  }
  return arrows;
}

/**
 * Short arrows go first, and get the best ports. Those of variables come after those of objects, and inner frames
 * last, so that a step leaves all the others as they were.
 */
function urgency({ from, cell, to, former }: Arrow): number {
  if (former) return 3e9;
  if (isFrame(from.subject)) return 2e9;
  const goesOn = cell.slot.role === "link" && (cell.style === "row" ? to.x > from.x : to.y > from.y);
  return (goesOn ? 0 : 1e9) + distance(from, to);
}
