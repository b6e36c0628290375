// The way from what is on screen to a new scene: boxes glide, arrows follow them, and the rest fades in or out.

import type { Curve } from "../../layout/arrows/curve.ts";
import { between, distance, type Point } from "../../layout/geometry.ts";
import type { Scene } from "../scene/scene.ts";

/** What is on screen at one instant, by key. */
export interface Pose {
  boxes: Map<string, Scene["boxes"][number] & { at: Point; opacity: number }>;
  arrows: Map<string, Scene["arrows"][number] & { curve: Curve; opacity: number }>;
}

/** What is new shows at once, faintly, so that the first frame after a keystroke is already the whole answer. */
const FIRST_OPACITY = 0.3;

export const emptyPose = (): Pose => ({ boxes: new Map(), arrows: new Map() });

/** `share` runs from 0 to 1. Since `from` may itself be halfway, a new scene can take over at any time. */
export function poseBetween(from: Pose, scene: Scene, share: number): Pose {
  const pose = emptyPose();
  const rising = (opacity = FIRST_OPACITY) => opacity + (1 - opacity) * share;
  for (const [key, box] of fading(from.boxes, share)) pose.boxes.set(key, box);
  for (const [key, arrow] of fading(from.arrows, share)) pose.arrows.set(key, arrow);
  for (const { box, look } of scene.boxes) {
    const old = from.boxes.get(box.key);
    pose.boxes.set(box.key, { box, look, at: between(old?.at ?? box, box, share), opacity: rising(old?.opacity) });
  }
  for (const { arrow, look } of scene.arrows) {
    const old = from.arrows.get(arrow.key);
    const lag = (was: Point | undefined, is: Point | undefined): Point =>
      was && is ? { x: (was.x - is.x) * (1 - share), y: (was.y - is.y) * (1 - share) } : { x: 0, y: 0 };
    // An arrow that now points elsewhere swings over. A new one keeps to its two boxes.
    const start = old ? lag(old.curve[0], arrow.curve[0]) : lag(from.boxes.get(arrow.from.key)?.at, arrow.from);
    const end = old ? lag(old.curve.at(-1), arrow.curve.at(-1)) : lag(from.boxes.get(arrow.to.key)?.at, arrow.to);
    pose.arrows.delete(arrow.key);
    pose.arrows.set(arrow.key, { arrow, look, curve: dragged(arrow.curve, start, end), opacity: rising(old?.opacity) });
  }
  return pose;
}

/** Whether there is anything to animate. */
export function differs(from: Pose, scene: Scene): boolean {
  const isAt = (was: Point | undefined, is: Point | undefined) => !!was && !!is && distance(was, is) < 0.5;
  const boxRests = ({ box }: Scene["boxes"][number]) => {
    const old = from.boxes.get(box.key);
    return old?.opacity === 1 && isAt(old.at, box);
  };
  const arrowRests = ({ arrow }: Scene["arrows"][number]) =>
    isAt(from.arrows.get(arrow.key)?.curve.at(-1), arrow.curve.at(-1));
  const sameCounts = from.boxes.size === scene.boxes.length && from.arrows.size === scene.arrows.length;
  return !(sameCounts && scene.boxes.every(boxRests) && scene.arrows.every(arrowRests));
}

/** What has gone is out of the way early, and never lingers through a fast series of scenes. */
function fading<T extends { opacity: number }>(items: Map<string, T>, share: number): [string, T][] {
  return [...items].flatMap(([key, item]): [string, T][] => {
    const opacity = item.opacity * 0.6 * (1 - share * 1.5);
    return opacity > 0.1 ? [[key, { ...item, opacity }]] : [];
  });
}

/** Displaces the two ends of a curve, and the points between in proportion. The straight end pieces stay rigid. */
function dragged(curve: Curve, start: Point, end: Point): Curve {
  if (!start.x && !start.y && !end.x && !end.y) return curve;
  return curve.map((point, at) => {
    const share = Math.max(0, Math.min(1, (at - 4) / (curve.length - 9)));
    const offset = between(start, end, share);
    return { x: point.x + offset.x, y: point.y + offset.y };
  });
}
