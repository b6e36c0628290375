// Which part of the picture is on screen, and how large.

import { between, bottom, clamp, type Point, type Rect, right } from "../../layout/geometry.ts";

/** A point `p` of the picture is drawn at `p * scale + (x, y)`. */
export interface Camera extends Point {
  scale: number;
}

/** The canvas, in CSS pixels from the origin. `textScale` is above 1 where the page around it has large text. */
export interface Screen extends Rect {
  textScale: number;
}

const SCALES = { least: 0.02, most: 4 };
const MARGIN = 10;
/** The toolbar lies over the bottom edge. */
const TOOLBAR_ROOM = 34;

export const toPicture = (camera: Camera, { x, y }: Point): Point => ({
  x: (x - camera.x) / camera.scale,
  y: (y - camera.y) / camera.scale,
});

export const toScreen = (camera: Camera, { x, y }: Point): Point => ({
  x: x * camera.scale + camera.x,
  y: y * camera.scale + camera.y,
});

export function blend(from: Camera, to: Camera, share: number): Camera {
  return { ...between(from, to, share), scale: from.scale + (to.scale - from.scale) * share };
}

/** Zooms so that what is under `fixed`, a point of the screen, stays there. */
export function zoomed(camera: Camera, factor: number, fixed: Point): Camera {
  const scale = clamp(camera.scale * factor, SCALES.least, SCALES.most);
  return { ...between(fixed, camera, scale / camera.scale), scale };
}

function usable(screen: Screen): Rect {
  return { x: MARGIN, y: MARGIN, width: screen.width - 2 * MARGIN, height: screen.height - MARGIN - TOOLBAR_ROOM };
}

/** A small picture is enlarged only on a large screen, such as a projector's. */
function fittingScale(area: Rect, screen: Screen): number {
  const room = usable(screen);
  const largest = clamp(Math.min(screen.width / 640, screen.height / 480), 1, 1.75) * screen.textScale;
  return clamp(Math.min(room.width / area.width, room.height / area.height), SCALES.least, largest);
}

/** Pictures grow to the right and down, so starting at the top left leaves them the most room to do so unmoved. */
export function fitted(area: Rect, screen: Screen, scale = fittingScale(area, screen)): Camera {
  return { x: Math.round(MARGIN - area.x * scale), y: Math.round(MARGIN - area.y * scale), scale };
}

/** Pans as little as brings the area into view; its top left corner if it is too large. */
export function revealing(camera: Camera, area: Rect, screen: Screen): Camera {
  const room = usable(screen);
  const { scale } = camera;
  const x = Math.max(Math.min(camera.x, right(room) - right(area) * scale), room.x - area.x * scale);
  const y = Math.max(Math.min(camera.y, bottom(room) - bottom(area) * scale), room.y - area.y * scale);
  return { x: Math.round(x), y: Math.round(y), scale };
}

/** Keeps a changing picture in view. The camera holds still until the picture outgrows it or gets much smaller. */
export function following(camera: Camera, area: Rect, screen: Screen): Camera {
  const scale = fittingScale(area, screen);
  // Zooming out a little further than needed saves doing it again at the next step.
  if (camera.scale > scale) return fitted(area, screen, Math.max(scale * 0.94, SCALES.least));
  return camera.scale < scale * 0.7 ? fitted(area, screen) : revealing(camera, area, screen);
}
