// Paints one frame: a pose, seen through the camera, with what the pointer and the keyboard single out.

import { boundsOf, grown, overlaps, type Rect } from "../../layout/geometry.ts";
import { arrowMarks } from "../scene/arrow-marks.ts";
import { boxMarks, glanceMarks } from "../scene/box-marks.ts";
import { rect } from "../scene/marks.ts";
import type { Target } from "../target.ts";
import type { Pen } from "./draw.ts";
import type { Pose } from "./motion.ts";

export interface Emphasis {
  /** When given, all but these boxes and arrows, by key, recede. */
  reached?: { boxes: ReadonlySet<string>; arrows: ReadonlySet<string> };
  hovered?: Target;
  selected?: Target;
}

/** Below this scale a record's text cannot be read. */
const GLANCE_SCALE = 0.42;
const RECEDED = 0.3;

export function paint(pen: Pen, pose: Pose, view: Rect, scale: number, emphasis: Emphasis): void {
  const { reached, hovered, selected } = emphasis;
  const marksOf = scale < GLANCE_SCALE ? glanceMarks : boxMarks;
  for (const [key, { box, look, at, opacity }] of pose.boxes) {
    if (!overlaps({ ...at, width: box.width, height: box.height }, view, 16)) continue;
    pen.draw(marksOf(box, look), at, opacity * (reached && !reached.boxes.has(key) ? RECEDED : 1));
  }
  for (const [key, { curve, look, opacity }] of pose.arrows) {
    if (!overlaps(boundsOf(curve), view, 16)) continue;
    const isReached = reached?.arrows.has(key);
    const marks = arrowMarks(curve, isReached ? { ...look, weight: look.weight + 0.5 } : look);
    pen.draw(marks, undefined, opacity * (reached && !isReached ? RECEDED : 1));
  }
  const ring = (target: Target | undefined, weight: number) => {
    const at = target && pose.boxes.get(target.box.key)?.at;
    if (!target || !at) return;
    const area = target.cell ? grown(target.cell, -1) : grown({ ...target.box, x: 0, y: 0 }, 3);
    pen.draw([rect(area, target.cell ? 3 : 7, { stroke: "accent", weight: weight / Math.min(scale, 1) })], at);
  };
  ring(hovered, 1);
  ring(selected, 2.5);
}
