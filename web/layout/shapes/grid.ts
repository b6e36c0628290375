// Arranges an array of arrays as a table. The outer array runs down its left side, and still points at each row.

import type { Slot } from "../../engine/protocol.ts";
import { type Box, ELEMENT_HEIGHT, elementWidth, recordBox, stripBox, targetOf } from "../box.ts";
import { largest } from "../geometry.ts";
import { type Members, type Part, partOf } from "./part.ts";

const ROW_INDENT = 26;

export function arrangeGrid([outer, ...rows]: Members): Part {
  const width = largest(rows, (row) => elementWidth(row.node));
  const unplaced = new Map(rows.map(({ node }) => [node.id, node]));
  const rowOf = new Map<Slot, Box>();
  let heading: Slot[] | undefined;
  for (const slot of outer.node.fields) {
    const node = unplaced.get(targetOf(slot) ?? "");
    if (!node) continue;
    unplaced.delete(node.id);
    // Indices are repeated only where a row is folded otherwise than the one above.
    const above = heading;
    const indexed = !above || node.fields.some(({ name }, column) => name !== (above[column]?.name ?? `${column}`));
    if (indexed && node.fields.length > 0) heading = node.fields;
    rowOf.set(slot, stripBox(node, { width, indexed }));
  }

  const heightOf = (slot: Slot) => Math.max(rowOf.get(slot)?.height ?? 0, ELEMENT_HEIGHT);
  // The first row's indices stand above the whole table.
  const first = outer.node.fields[0];
  const column = recordBox(outer.node, { rowHeight: (slot) => (slot === first ? ELEMENT_HEIGHT : heightOf(slot)) });
  for (const cell of column.cells) {
    const row = rowOf.get(cell.slot);
    if (row) Object.assign(row, { x: column.width + ROW_INDENT, y: cell.y + cell.height - row.height });
  }
  return partOf(
    "grid",
    [column, ...rowOf.values()].map((box) => ({ box, nested: [] })),
  );
}
