// The inside of a box: its size, and where its title and each slot go.

import type { GraphFrame, GraphNode, Slot } from "../engine/protocol.ts";
import { largest, type Rect } from "./geometry.ts";
import { FONT_SIZE, shortened, textWidth } from "./text.ts";

export const TITLE_HEIGHT = 20;
export const ROW_HEIGHT = 21;
const INDEX_HEIGHT = 15;
export const ELEMENT_HEIGHT = 26;
export const PADDING = 7;
const FOOT_HEIGHT = 33;
const LINE_HEIGHT = 16;
/** Room for `null`, so that a field keeps its width when it gets or loses an object. */
const LEAST_VALUE_WIDTH = textWidth("null", FONT_SIZE.value) + 2 * PADDING;
const LEAST_ELEMENT_WIDTH = 30;
const ELEMENTS_PER_LINE = 20;
const COLUMNS = { title: 30, name: 20, value: 28 };

/** A slot's place, from the top left corner of its box. */
export interface Cell extends Rect {
  slot: Slot;
  /**
   * A "row" has its name to the left of its value. A "foot" and an "element" have it above, and point down. A "crown"
   * is above the title and points up. A "word" is only a name, in the small print of a frame.
   */
  style: "row" | "foot" | "element" | "crown" | "word";
  /** Empty where no name is shown. */
  name: string;
  /** Empty for a reference. */
  value: string;
  /** How much of the cell the name takes: the width in a row, the height otherwise. */
  split: number;
}

export interface Box extends Rect {
  /** Tells boxes apart, also from one layout to the next. For a node it is the id. */
  key: string;
  subject: GraphNode | GraphFrame;
  /** A "plate" is only its title. A "gridRow" is a "strip" that touches its neighbours. */
  form: "record" | "column" | "strip" | "gridRow" | "plate";
  /** Empty where the form says it all. */
  title: string;
  titleY: number;
  cells: Cell[];
}

export const isFrame = (subject: Box["subject"]): subject is GraphFrame => "variables" in subject;
export const isFold = (subject: Box["subject"]) => (isFrame(subject) ? !!subject.folded : subject.kind === "fold");
export const slotsOf = (subject: Box["subject"]) => (isFrame(subject) ? subject.variables : subject.fields);
export const targetOf = (slot: Slot) => ("ref" in slot ? slot.ref : undefined);
export const isSequence = (node: GraphNode) => node.kind === "array" || node.kind === "set";

export const isCollection = (node: GraphNode) => isSequence(node) || node.kind === "map";

const valueText = (slot: Slot) => ("value" in slot ? shortened(slot.value, COLUMNS.value) : "");
/** Every element is as wide as the widest, so long fractions are cut. */
const elementText = (slot: Slot) => valueText(slot).replace(/^(-?\d+\.\d{3})\d{4,}(e.\d+)?$/, "$1…$2");
export const valueSize = (cell: Cell) =>
  cell.style === "foot" || cell.value.startsWith("‹") ? FONT_SIZE.title : FONT_SIZE.value;
const padded = (text: string, size: number) => textWidth(text, size) + 2 * PADDING;

function emptyBox(subject: Box["subject"], form: Box["form"]): Box {
  const key = isFrame(subject) ? `frame:${subject.id}` : subject.id;
  const label = isFrame(subject) ? subject.name : subject.label;
  const title =
    label === "Array" && !isFrame(subject) && subject.kind === "array" ? "" : shortened(label, COLUMNS.title);
  const width = title ? padded(title, FONT_SIZE.title) : 0;
  return { key, subject, form, title, titleY: 0, cells: [], x: 0, y: 0, width, height: title ? TITLE_HEIGHT : 0 };
}

function plate(subject: Box["subject"], leastWidth = 0): Box {
  const box = emptyBox(subject, "plate");
  if (!isFrame(subject) && subject.kind === "array") box.title = box.title ? `${box.title} [ ]` : "[ ]";
  return { ...box, width: Math.max(padded(box.title, FONT_SIZE.title) + 4, leastWidth), height: TITLE_HEIGHT + 4 };
}

export interface RecordOptions {
  styleOf?: (slot: Slot) => Exclude<Cell["style"], "element">;
  /** For rows that line up with what they point at. */
  rowHeight?: (slot: Slot) => number;
  leastWidth?: number;
}

/** A title over one row for each slot. */
export function recordBox(subject: Box["subject"], options: RecordOptions = {}): Box {
  const slots = slotsOf(subject);
  if (slots.length === 0) return plate(subject, options.leastWidth);
  const sequence = !isFrame(subject) && isSequence(subject);
  const box = emptyBox(subject, sequence ? "column" : "record");
  box.cells = slots.map((slot) => {
    const name = sequence && subject.kind === "set" ? "" : shortened(slot.name, COLUMNS.name);
    return cellFor(slot, options.styleOf?.(slot) ?? "row", name);
  });
  const styled = (style: Cell["style"]) => box.cells.filter((cell) => cell.style === style);
  const [crowns, rows, feet, words] = [styled("crown"), styled("row"), styled("foot"), styled("word")];

  const nameSize = sequence ? FONT_SIZE.index : FONT_SIZE.name;
  const nameWidth = (cell: Cell) => (cell.name ? padded(cell.name, nameSize) - (sequence ? 0 : PADDING) : 0);
  const split = largest(rows, nameWidth);
  const leastValue = sequence ? LEAST_ELEMENT_WIDTH : LEAST_VALUE_WIDTH;
  const rowWidth = largest(rows, (cell) => split + Math.max(leastValue, padded(cell.value, valueSize(cell))));
  const footText = (cell: Cell) =>
    Math.max(textWidth(cell.name, FONT_SIZE.index), textWidth(cell.value, valueSize(cell)));
  const footWidth = Math.max(largest(feet, footText) + 10, 38) * feet.length;
  const crownWidth = largest(crowns, (cell) => padded(`${cell.name} ${cell.value || "null"}`, FONT_SIZE.index));
  const wordWidth = largest(words, (cell) => padded(wordFor(cell), FONT_SIZE.index) + 2);
  // An even width keeps the centre on a whole pixel.
  box.width =
    2 * Math.ceil(Math.max(box.width, rowWidth, footWidth, crownWidth, wordWidth, options.leastWidth ?? 0) / 2);

  for (const cell of crowns) {
    Object.assign(cell, { y: box.titleY, width: box.width, height: LINE_HEIGHT });
    box.titleY += LINE_HEIGHT;
    box.height += LINE_HEIGHT;
  }

  for (const cell of rows) {
    const height = options.rowHeight?.(cell.slot) ?? ROW_HEIGHT;
    Object.assign(cell, { y: box.height, width: box.width, height, split });
    box.height += height;
  }
  for (const [index, cell] of feet.entries()) {
    const width = box.width / feet.length;
    Object.assign(cell, { x: index * width, y: box.height, width, height: FOOT_HEIGHT, split: INDEX_HEIGHT });
  }
  if (feet.length > 0) box.height += FOOT_HEIGHT;
  if (words.length > 0) setWords(box, words);
  return box;
}

/** A function or class that a variable holds under its own name. */
export const isDeclaration = (slot: Slot) =>
  "value" in slot && (slot.value === "‹function›" || slot.value === "‹class›");

export const wordFor = ({ name, value }: Cell) => `${value === "‹class›" ? "class" : "ƒ"} ${name}`;

function setWords(box: Box, words: Cell[]): void {
  const margin = PADDING - 4;
  let [x, y] = [margin, box.height + margin];
  for (const cell of words) {
    const width = textWidth(wordFor(cell), FONT_SIZE.index) + 10;
    if (x + width > box.width - margin) [x, y] = [margin, y + LINE_HEIGHT];
    Object.assign(cell, { x, y, width, height: LINE_HEIGHT });
    x += width;
  }
  box.height = y + LINE_HEIGHT + margin;
}

function cellFor(slot: Slot, style: Cell["style"], name: string): Cell {
  return {
    slot,
    style,
    name,
    value: style === "element" ? elementText(slot) : valueText(slot),
    x: 0,
    y: 0,
    width: 0,
    height: 0,
    split: 0,
  };
}

/** All elements get one width, so that swapping two moves no other. */
export function elementWidth(node: GraphNode): number {
  const widthOf = (slot: Slot) =>
    slot.gap ? 0 : Math.max(textWidth(elementText(slot), FONT_SIZE.value), textWidth(indexText(slot), FONT_SIZE.index));
  return 2 * Math.ceil(Math.max(largest(node.fields, widthOf) + 12, LEAST_ELEMENT_WIDTH) / 2);
}

const indexText = (slot: Slot) => (slot.gap ? "" : shortened(slot.name, COLUMNS.name));

/** Elements side by side under their indices. With `grid`, one line in the columns of a grid. */
export function stripBox(node: GraphNode, grid?: { width: number; indexed: boolean }): Box {
  if (node.fields.length === 0) return plate(node);
  const box = emptyBox(node, grid ? "gridRow" : "strip");
  const split = (grid?.indexed ?? node.kind === "array") ? INDEX_HEIGHT : 0;
  // An arrow from an upper line would have to cross the lower ones.
  const wraps = !grid && node.fields.length > ELEMENTS_PER_LINE * 1.3 && !node.fields.some(targetOf);
  const perLine = wraps ? ELEMENTS_PER_LINE : node.fields.length;
  const width = Math.max(grid?.width ?? elementWidth(node), Math.ceil(box.width / perLine));
  const height = split + ELEMENT_HEIGHT;
  box.cells = node.fields.map((slot, index) => {
    const place = { x: (index % perLine) * width, y: box.height + Math.floor(index / perLine) * height };
    return Object.assign(cellFor(slot, "element", split ? indexText(slot) : ""), place, { width, height, split });
  });
  box.width = perLine * width;
  box.height += Math.ceil(node.fields.length / perLine) * height;
  return box;
}

/** The usual form of a node: a strip for a sequence, unless its elements are long, and a record for the rest. */
export function plainBox(node: GraphNode): Box {
  const fitsStrip = isSequence(node) && (node.fields.length <= 3 || elementWidth(node) <= 96);
  return fitsStrip ? stripBox(node) : recordBox(node);
}
