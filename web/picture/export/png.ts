// The whole picture as a PNG image. Unlike the other exports, this needs a browser.

import { grown } from "../../layout/geometry.ts";
import { Pen } from "../canvas/draw.ts";
import { emptyPose, poseBetween } from "../canvas/motion.ts";
import { paint } from "../canvas/paint.ts";
import { PALETTES, type Theme } from "../palette.ts";
import type { Scene } from "../scene/scene.ts";
import { EXPORT_MARGIN } from "./svg.ts";

/** Sharp on a slide. */
const DENSITY = 3;
/** What the canvas of every browser can hold. */
const LIMITS = { side: 16_000, pixels: 16_000_000 };

export function toPng(scene: Scene, theme: Theme): Promise<Blob | null> {
  const area = grown(scene.bounds, EXPORT_MARGIN);
  const { width, height } = area;
  const scale = Math.min(DENSITY, LIMITS.side / Math.max(width, height), Math.sqrt(LIMITS.pixels / (width * height)));
  const canvas = document.createElement("canvas");
  Object.assign(canvas, { width: Math.ceil(width * scale), height: Math.ceil(height * scale) });
  const context = canvas.getContext("2d");
  if (!context) return Promise.resolve(null);
  context.fillStyle = PALETTES[theme].paper;
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.setTransform(scale, 0, 0, scale, -area.x * scale, -area.y * scale);
  paint(new Pen(context, PALETTES[theme], scale), poseBetween(emptyPose(), scene, 1), area, scale, {});
  return new Promise((resolve) => canvas.toBlob(resolve, "image/png"));
}
