// The few things that a picture is drawn with. The canvas and the SVG export each know how to draw these, and no more.

import type { Curve } from "../../layout/arrows/curve.ts";
import type { Point, Rect } from "../../layout/geometry.ts";
import type { Colour } from "../palette.ts";

export interface Paint {
  fill?: Colour;
  stroke?: Colour;
  /** The width of the stroke; 1 unless given. */
  weight?: number;
  dashed?: boolean;
}

/** Clockwise from the top left. */
export type Radii = [number, number, number, number];

export interface TextMark extends Point {
  kind: "text";
  /** `y` is its baseline. */
  text: string;
  size: number;
  fill: Colour;
  centred?: boolean;
  bold?: boolean;
}

export type Mark =
  | TextMark
  | ({ kind: "rect"; radii: Radii } & Rect & Paint)
  | ({ kind: "circle"; radius: number } & Point & Paint)
  /** Separate straight lines, or with a fill, polygons. */
  | ({ kind: "lines"; lines: Point[][] } & Paint)
  | ({ kind: "curve"; curve: Curve } & Paint);

export const DASHES = [4, 3];

export function rect({ x, y, width, height }: Rect, radius: number | Radii, paint: Paint): Mark {
  const radii: Radii = typeof radius === "number" ? [radius, radius, radius, radius] : radius;
  return { kind: "rect", x, y, width, height, radii, ...paint };
}

/** Text with its middle at the height of `at`. Baselines are the same everywhere, which other alignments are not. */
export function text(content: string, at: Point, style: Omit<TextMark, "kind" | "text" | "x" | "y">): TextMark {
  return { kind: "text", text: content, x: at.x, y: at.y + style.size * 0.35, ...style };
}
