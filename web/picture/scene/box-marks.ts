// How a box looks. Its marks are relative to its top left corner.

import { type Box, type Cell, isFold, isFrame, PADDING, TITLE_HEIGHT, valueSize, wordFor } from "../../layout/box.ts";
import { bottom, boundsOf, centre, grown, type Point, type Rect, right } from "../../layout/geometry.ts";
import { FONT_SIZE, shortened, textWidth } from "../../layout/text.ts";
import type { Colour } from "../palette.ts";
import { type Mark, type Radii, rect, text } from "./marks.ts";

export interface BoxLook {
  /** The innermost frame of its thread. */
  running: boolean;
  /** Made by the last step, or by the statement that is summarised. */
  fresh: "changed" | "added" | null;
  pinned: boolean;
  /** The variables that point at it without a line. */
  tags: string[];
  /** Locations. */
  watched: ReadonlySet<string>;
  marksChanges: boolean;
}

const radiusOf = (box: Box) => (box.form === "gridRow" ? 0 : isFold(box.subject) && box.form === "plate" ? 12 : 5);
const areaOf = ({ width, height }: Box): Rect => ({ x: 0, y: 0, width, height });

export function boxMarks(box: Box, look: BoxLook): Mark[] {
  const marks = [ground(box), ...headings(box), rules(box)];
  if (box.title) marks.push(title(box, look));
  for (const cell of box.cells) marks.push(...cellMarks(box, cell, look));
  marks.push(border(box, look));
  if (look.fresh && box.form !== "gridRow") marks.push(...badge(box, look.fresh));
  if (look.tags.length > 0) {
    const { area, content } = tagOf(box, look.tags);
    marks.push(rect(area, 3, { fill: "frameHeading", stroke: "accent" }));
    marks.push(text(content, centre(area), { size: FONT_SIZE.index, fill: "accent", centred: true }));
  }
  if (look.pinned)
    marks.push({ kind: "circle", x: 0, y: box.height, radius: 4, fill: "accent", stroke: "paper", weight: 1.5 });
  return marks;
}

/** Sits on the top edge, clear of the middle where arrows arrive. */
function tagOf(box: Box, tags: string[]): { area: Rect; content: string } {
  const content = shortened(tags.join(", "), 22);
  const width = textWidth(content, FONT_SIZE.index) + 8;
  return { content, area: { x: Math.min(-4, box.width / 2 - 7 - width), y: -12, width, height: 14 } };
}

/** The box and its tag, in the picture. */
export function extentOf(box: Box, { tags }: BoxLook): Rect {
  if (tags.length === 0) return box;
  const { area } = tagOf(box, tags);
  return boundsOf([box, { x: box.x + area.x, y: box.y + area.y }]);
}

/** For when the picture is too small to read: a record shows only its first value, as large as fits. */
export function glanceMarks(box: Box, look: BoxLook): Mark[] {
  if (isFold(box.subject) && !isFrame(box.subject)) {
    const count = text(`+${Number.parseInt(box.title, 10)}`, centre(areaOf(box)), {
      size: box.form === "plate" ? 20 : 28,
      fill: "muted",
      centred: true,
    });
    return [ground(box), count, border(box, look)];
  }
  const shown = box.cells.find((cell) => cell.value && !cell.slot.role);
  if (isFrame(box.subject) || box.form !== "record" || !shown) return boxMarks(box, look);
  const content = shortened(shown.value, 8);
  const size = Math.min(box.height * 0.6, 40, ((box.width - 10) / textWidth(content, 100)) * 100);
  const changed = look.marksChanges && box.cells.some((cell) => cell.slot.changed);
  return [
    rect(areaOf(box), radiusOf(box), { fill: changed ? "changedFill" : "box" }),
    text(content, centre(areaOf(box)), { size: Math.floor(size), fill: "text", centred: true, bold: changed }),
    rect(areaOf(box), radiusOf(box), { stroke: look.fresh ?? "border", weight: look.fresh ? 5 : 2 }),
  ];
}

function headingColour({ subject }: Box): Colour {
  if (isFrame(subject) || subject.kind === "scope" || subject.kind === "frame") return "frameHeading";
  return subject.kind === "function" || subject.kind === "class" ? "codeHeading" : "heading";
}

function ground(box: Box): Mark {
  const fill = isFold(box.subject) ? "paper" : box.form === "plate" && box.title !== "[ ]" ? headingColour(box) : "box";
  return rect(areaOf(box), radiusOf(box), { fill });
}

/** The tinted bands behind the title and the indices. */
function headings(box: Box): Mark[] {
  if (box.form === "plate" || isFold(box.subject)) return [];
  const bands: Rect[] = box.title ? [{ ...areaOf(box), y: box.titleY, height: TITLE_HEIGHT }] : [];
  const first = box.cells[0];
  if (box.form === "column" && first)
    bands.push({ x: 0, y: first.y, width: first.split, height: box.height - first.y });
  for (const cell of box.cells) {
    if (cell.style === "element" && cell.x === 0) bands.push({ x: 0, y: cell.y, width: box.width, height: cell.split });
  }
  const radius = radiusOf(box);
  const radii = (band: Rect): Radii => {
    const [top, far, low] = [band.y === 0, right(band) === box.width, bottom(band) === box.height];
    return [top ? radius : 0, top && far ? radius : 0, low && far ? radius : 0, low ? radius : 0];
  };
  const visible = bands.filter((band) => band.width > 0 && band.height > 0);
  return visible.map((band) => rect(band, radii(band), { fill: headingColour(box) }));
}

function rules(box: Box): Mark {
  const lines: Point[][] = [];
  const top = box.titleY + (box.title ? TITLE_HEIGHT : 0);
  const isTable = box.form === "column" || (!isFrame(box.subject) && box.subject.kind === "map");
  for (const cell of box.cells) {
    const { x, y } = cell;
    if (cell.style === "row" ? isTable && y > top : cell.style === "foot" && y > top) {
      lines.push([
        { x, y },
        { x: right(cell), y },
      ]);
    }
    if ((cell.style === "foot" || cell.style === "element") && right(cell) < box.width - 1) {
      lines.push([
        { x: right(cell), y },
        { x: right(cell), y: bottom(cell) },
      ]);
    }
  }
  const y = (box.cells.find((cell) => cell.style === "word")?.y ?? 0) - 3;
  if (y > top)
    lines.push([
      { x: 0, y },
      { x: box.width, y },
    ]);
  return { kind: "lines", lines, stroke: "rule" };
}

function title(box: Box, { running }: BoxLook): Mark {
  const style = { size: FONT_SIZE.title, fill: running ? "accent" : "muted", bold: !isFold(box.subject) } as const;
  const y = box.titleY + (box.form === "plate" ? box.height : TITLE_HEIGHT) / 2 + 0.5;
  const centred = isFold(box.subject) || (box.form === "plate" && !isFrame(box.subject));
  return text(box.title, { x: centred ? box.width / 2 : PADDING, y }, { ...style, centred });
}

function border(box: Box, { fresh, running }: BoxLook): Mark {
  const stroke = fresh ?? (running ? "accent" : "border");
  return rect(areaOf(box), radiusOf(box), {
    stroke,
    weight: fresh ? 2 : running ? 1.5 : 1,
    dashed: isFold(box.subject),
  });
}

function badge(box: Box, colour: Colour): Mark[] {
  const area = { x: box.width - 21, y: -9, width: 27, height: 13 };
  const style = { size: 9, fill: "onStrong", centred: true, bold: true } as const;
  return [rect(area, 6.5, { fill: colour }), text("new", { x: centre(area).x, y: centre(area).y - 0.5 }, style)];
}

function valueColour(value: string): Colour {
  if (/^['"`]/.test(value)) return "string";
  if (value === "true" || value === "false") return "keyword";
  return /^(null$|undefined$|[‹<…])/.test(value) ? "muted" : "text";
}

/** The part of a cell that holds its value. */
function valueArea(cell: Cell): Rect {
  const { x, y, width, height, split } = cell;
  return cell.style === "row"
    ? { x: split, y, width: width - split, height }
    : { x, y: y + split, width, height: height - split };
}

function cellMarks(box: Box, cell: Cell, look: BoxLook): Mark[] {
  const marks: Mark[] = [];
  // Every slot of a new object is new, which its badge says once.
  const changed = look.marksChanges && !!cell.slot.changed && !look.fresh;
  if (changed) {
    const area = cell.style === "element" ? valueArea(cell) : cell;
    marks.push(rect(grown(area, area.height < 20 ? -1 : -2), 3, { fill: "changedFill", stroke: "changed" }));
  }
  if (cell.style === "word" || cell.style === "crown") {
    const content = cell.style === "word" ? wordFor(cell) : `${cell.name} ${cell.value}`.trimEnd();
    marks.push(text(content, centre(cell), { size: FONT_SIZE.index, fill: "muted", centred: true }));
  } else {
    if (cell.name) marks.push(nameMark(box, cell));
    if (cell.value) marks.push(valueMark(cell, changed));
  }
  if (look.watched.has(cell.slot.location ?? "")) {
    const at = cell.style === "row" ? { x: 0, y: centre(cell).y } : { x: cell.x + 4, y: cell.y + 4 };
    const diamond = [-1, 0, 1, 0].map((dx, corner) => ({ x: at.x + 5 * dx, y: at.y + 5 * (dx ? 0 : corner - 2) }));
    marks.push({ kind: "lines", lines: [diamond], fill: "removed" });
  }
  return marks;
}

function nameMark(box: Box, cell: Cell): Mark {
  if (cell.style !== "row") {
    const above = { x: centre(cell).x, y: cell.y + cell.split / 2 + (cell.style === "foot" ? 2 : 0.5) };
    return text(cell.name, above, { size: FONT_SIZE.index, fill: "muted", centred: true });
  }
  const { y } = centre(cell);
  if (box.form === "column") {
    return text(cell.name, { x: cell.split / 2, y }, { size: FONT_SIZE.index, fill: "muted", centred: true });
  }
  const isResult = isFrame(box.subject) && cell.slot.name === "return";
  const isKey = !isFrame(box.subject) && box.subject.kind === "map";
  const fill = isResult ? "accent" : isKey ? valueColour(cell.name) : isFrame(box.subject) ? "text" : "muted";
  return text(cell.name, { x: PADDING, y }, { size: FONT_SIZE.name, fill, bold: isResult });
}

function valueMark(cell: Cell, bold: boolean): Mark {
  const area = valueArea(cell);
  const size = valueSize(cell);
  const style = { size, fill: valueColour(cell.value), bold };
  if (cell.style !== "row") return text(cell.value, centre(area), { ...style, centred: true });
  // Values end at the right, where the arrows start, so a column of them lines up whatever the names.
  return text(cell.value, { x: right(area) - PADDING - textWidth(cell.value, size), y: centre(area).y }, style);
}
