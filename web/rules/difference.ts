// Two states of the machine side by side: which cells and entries differ.

import type { Cell, CellEntry } from "../engine/protocol.ts";

export interface MarkedEntry extends CellEntry {
  /** The other state lacks it, or has another value under its key. */
  differs: boolean;
}

export interface MarkedCell {
  name: string;
  entries: MarkedEntry[];
  cells: MarkedCell[];
  differs: boolean;
}

/** Marks what differs from `others`. Lists are compared as wholes, so that an item that only moved up is not marked. */
export function marked(cells: readonly Cell[], others: readonly Cell[]): MarkedCell[] {
  return cells.map((cell, index) => {
    // Frames can share a name, and a stack changes at its front.
    const namesakes = (all: readonly Cell[]) => all.filter(({ name }) => name === cell.name);
    const fromEnd = namesakes(cells.slice(index)).length;
    const other = namesakes(others).at(-fromEnd);
    const unmatched = [...(other?.entries ?? [])];
    const entries = cell.entries.toReversed().map((entry) => {
      const match = unmatched.findLastIndex(({ key, value }) => key === entry.key && value === entry.value);
      if (match >= 0) unmatched.splice(match, 1);
      return { ...entry, differs: match < 0 };
    });
    return {
      name: cell.name,
      entries: entries.reverse(),
      cells: marked(cell.cells, other?.cells ?? []),
      differs: JSON.stringify(cell) !== JSON.stringify(other),
    };
  });
}

export const entryText = ({ key, value }: CellEntry) => (key === null ? value : `${key} ↦ ${value}`);

/** The cells as JSON: a list where the entries have no keys, and otherwise an object. */
export function asJson(cells: readonly Cell[]): Record<string, unknown> {
  const content = ({ name, entries, cells }: Cell): unknown => {
    if (name === "callStack") return cells.map((frame) => ({ function: frame.name, ...asJson(frame.cells) }));
    if (cells.length > 0) return asJson(cells);
    const isMap = ["env", "store"].includes(name) || entries.some(({ key }) => key !== null);
    return isMap
      ? Object.fromEntries(entries.map(({ key, value }) => [key, value]))
      : entries.map(({ value }) => value);
  };
  return Object.fromEntries(cells.map((cell) => [cell.name, content(cell)]));
}
