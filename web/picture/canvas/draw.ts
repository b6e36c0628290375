// Draws marks on a canvas.

import type { Point } from "../../layout/geometry.ts";
import { FONT_FAMILY } from "../../layout/text.ts";
import type { Palette } from "../palette.ts";
import { DASHES, type Mark } from "../scene/marks.ts";

/** Text that would be smaller than this many pixels is left out. */
const SMALLEST_TEXT = 3;
/** Lines stay at least this many pixels wide, however far out the view is. */
const THINNEST_LINE = 0.6;

export class Pen {
  /** Setting a canvas's font parses it, even when it is the same. */
  private font = "";

  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly palette: Palette,
    private readonly scale: number,
  ) {}

  draw(marks: Mark[], origin: Point = { x: 0, y: 0 }, opacity = 1): void {
    const { context, palette } = this;
    context.globalAlpha = opacity;
    context.translate(origin.x, origin.y);
    for (const mark of marks) {
      if (mark.fill) context.fillStyle = palette[mark.fill];
      if (mark.kind === "text") {
        if (mark.size * this.scale < SMALLEST_TEXT) continue;
        const font = `${mark.bold ? "bold " : ""}${mark.size}px ${FONT_FAMILY}`;
        if (font !== this.font) context.font = font;
        this.font = font;
        context.textAlign = mark.centred ? "center" : "left";
        context.fillText(mark.text, mark.x, mark.y);
        continue;
      }
      trace(context, mark);
      if (mark.fill) context.fill();
      if (!mark.stroke) continue;
      context.strokeStyle = palette[mark.stroke];
      context.lineWidth = Math.max(mark.weight ?? 1, THINNEST_LINE / this.scale);
      if (mark.dashed) context.setLineDash(DASHES);
      context.stroke();
      if (mark.dashed) context.setLineDash([]);
    }
    context.translate(-origin.x, -origin.y);
  }
}

function trace(context: CanvasRenderingContext2D, mark: Exclude<Mark, { kind: "text" }>): void {
  context.beginPath();
  if (mark.kind === "rect") {
    context.roundRect(mark.x, mark.y, mark.width, mark.height, mark.radii);
  } else if (mark.kind === "circle") {
    context.arc(mark.x, mark.y, mark.radius, 0, 2 * Math.PI);
  } else if (mark.kind === "lines") {
    for (const line of mark.lines) for (const [at, { x, y }] of line.entries()) context[at ? "lineTo" : "moveTo"](x, y);
  } else {
    for (let at = 0; at + 3 < mark.curve.length; at += 3) {
      const [start, a, b, end] = mark.curve.slice(at, at + 4) as [Point, Point, Point, Point];
      if (at === 0) context.moveTo(start.x, start.y);
      context.bezierCurveTo(a.x, a.y, b.x, b.y, end.x, end.y);
    }
  }
}
