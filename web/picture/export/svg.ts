// The picture as a standalone SVG file, with real text.

import { bottom, grown, type Point, right } from "../../layout/geometry.ts";
import type { Layout } from "../../layout/layout.ts";
import { FONT_FAMILY, printable } from "../../layout/text.ts";
import { outlineOf } from "../outline.ts";
import { PALETTES, type Palette, type Theme } from "../palette.ts";
import { arrowMarks } from "../scene/arrow-marks.ts";
import { boxMarks } from "../scene/box-marks.ts";
import { DASHES, type Mark, type Paint } from "../scene/marks.ts";
import { type Overlay, sceneOf } from "../scene/scene.ts";
import { escapeMarkup } from "./markup.ts";

export const EXPORT_MARGIN = 8;

export function toSvg(layout: Layout, theme: Theme = "light", overlay: Overlay = {}): string {
  const scene = sceneOf(layout, overlay);
  const palette = PALETTES[theme];
  const area = grown(scene.bounds, EXPORT_MARGIN);
  const [x, y, width, height] = [area.x, area.y, area.width, area.height].map(Math.round);
  const draw = (marks: Mark[]) => marks.map((mark) => element(mark, palette)).join("");
  const description = outlineOf(layout.graph).map(
    ({ heading, slots }) => `${heading}: ${slots.join(", ") || "empty"}.`,
  );
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${x} ${y} ${width} ${height}" width="${width}" height="${height}"` +
      ` role="img" font-family="${escapeMarkup(FONT_FAMILY)}" fill="none" xml:space="preserve">`,
    "<title>Variables and objects</title>",
    `<desc>${description.map((line) => escapeMarkup(printable(line))).join("\n")}</desc>`,
    `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${palette.paper}"/>`,
    ...scene.boxes.map(({ box, look }) => `<g transform="translate(${pair(box)})">${draw(boxMarks(box, look))}</g>`),
    ...scene.arrows.map(({ arrow, look }) => `<g>${draw(arrowMarks(arrow.curve, look))}</g>`),
    "</svg>\n",
  ].join("\n");
}

const short = (value: number) => Math.round(value * 10) / 10;
const pair = ({ x, y }: Point) => `${short(x)} ${short(y)}`;

function element(mark: Mark, palette: Palette): string {
  const path = (data: string, paint: Paint) => (data ? `<path d="${data}"${attributes(paint, palette)}/>` : "");
  switch (mark.kind) {
    case "text": {
      const style = `${mark.centred ? ' text-anchor="middle"' : ""}${mark.bold ? ' font-weight="bold"' : ""}`;
      const place = `x="${short(mark.x)}" y="${short(mark.y)}" font-size="${mark.size}"`;
      return `<text ${place}${style} fill="${palette[mark.fill]}">${escapeMarkup(mark.text)}</text>`;
    }
    case "circle":
      return `<circle cx="${short(mark.x)}" cy="${short(mark.y)}" r="${short(mark.radius)}"${attributes(mark, palette)}/>`;
    case "lines":
      return path(mark.lines.map((line) => `M${line.map(pair).join("L")}${mark.fill ? "Z" : ""}`).join(""), mark);
    case "curve":
      return path(mark.curve.map((point, at) => `${["M", "C"][at] ?? " "}${pair(point)}`).join(""), mark);
    case "rect": {
      const [a, b, c, d] = mark.radii;
      const turn = (radius: number, dx: number, dy: number) =>
        radius ? `a${radius} ${radius} 0 0 1 ${dx * radius} ${dy * radius}` : "";
      const upper = `M${pair({ x: mark.x, y: mark.y + a })}${turn(a, 1, -1)}H${short(right(mark) - b)}${turn(b, 1, 1)}`;
      const lower = `V${short(bottom(mark) - c)}${turn(c, -1, 1)}H${short(mark.x + d)}${turn(d, -1, -1)}Z`;
      return path(upper + lower, mark);
    }
  }
}

function attributes({ fill, stroke, weight, dashed }: Paint, palette: Palette): string {
  return [
    fill ? ` fill="${palette[fill]}"` : "",
    stroke ? ` stroke="${palette[stroke]}"` : "",
    weight ? ` stroke-width="${weight}"` : "",
    dashed ? ` stroke-dasharray="${DASHES.join(" ")}"` : "",
  ].join("");
}
