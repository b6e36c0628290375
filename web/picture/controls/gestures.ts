// Turns pointer and wheel events into pans, zooms, drags and clicks. Points are in pixels from the canvas's corner.

import { between, clamp, distance, type Point } from "../../layout/geometry.ts";

/** Follows one drag. */
export interface Drag {
  /** With the distance from where the drag began. */
  move(by: Point): void;
  end(): void;
}

export interface GestureHandlers {
  hover(at: Point | undefined): void;
  click(at: Point): void;
  menu(at: Point): void;
  /** Undefined when there is nothing to drag there, and the drag pans. */
  drag(from: Point, wholeShape: boolean): Drag | undefined;
  pan(by: Point): void;
  zoom(factor: number, at: Point): void;
  /** Whether the wheel should pan, or else be left to scroll the page. */
  wheelPans(): boolean;
}

const SLACK = { mouse: 4, touch: 9 };
const LONG_PRESS_MILLISECONDS = 550;

export function listenForGestures(element: HTMLElement, handlers: GestureHandlers, signal: AbortSignal): void {
  const pointers = new Map<number, Point>();
  let press: { from: Point; state: "still" | "moving" | "spent"; drag?: Drag; timer?: number } | undefined;
  const on = <K extends keyof HTMLElementEventMap>(type: K, listener: (event: HTMLElementEventMap[K]) => void) =>
    element.addEventListener(type, listener, { signal, passive: false });
  const pointOf = (event: MouseEvent): Point => {
    const { left, top } = element.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  };
  const minus = (a: Point, b: Point): Point => ({ x: a.x - b.x, y: a.y - b.y });
  const spend = () => {
    clearTimeout(press?.timer);
    press?.drag?.end();
    press &&= { from: press.from, state: "spent" };
  };

  on("pointerdown", (event) => {
    if (event.button !== 0) return;
    const from = pointOf(event);
    element.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, from);
    if (pointers.size > 1) return spend();
    press = { from, state: "still" };
    // Not every touch screen sends a context menu event.
    if (event.pointerType !== "touch") return;
    press.timer = window.setTimeout(() => {
      spend();
      handlers.menu(from);
    }, LONG_PRESS_MILLISECONDS);
  });

  on("pointermove", (event) => {
    const at = pointOf(event);
    const before = pointers.get(event.pointerId);
    if (!before || !press) return handlers.hover(at);
    pointers.set(event.pointerId, at);
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      handlers.pan(minus(between(other, at, 0.5), between(other, before, 0.5)));
      handlers.zoom((distance(other, at) || 1) / (distance(other, before) || 1), between(other, at, 0.5));
    } else if (press.state === "moving") {
      if (press.drag) press.drag.move(minus(at, press.from));
      else handlers.pan(minus(at, before));
    } else if (
      press.state === "still" &&
      distance(at, press.from) > SLACK[event.pointerType === "mouse" ? "mouse" : "touch"]
    ) {
      clearTimeout(press.timer);
      handlers.hover(undefined);
      press = { from: press.from, state: "moving", drag: handlers.drag(press.from, event.shiftKey) };
      if (press.drag) press.drag.move(minus(at, press.from));
      else handlers.pan(minus(at, press.from));
    }
  });

  const release = (event: PointerEvent) => {
    if (!pointers.delete(event.pointerId)) return;
    const clicked = press?.state === "still" && event.type === "pointerup" ? press.from : undefined;
    spend();
    if (pointers.size === 0) press = undefined;
    if (clicked) handlers.click(clicked);
  };
  on("pointerup", release);
  on("pointercancel", release);
  on("pointerleave", () => handlers.hover(undefined));

  on("contextmenu", (event) => {
    event.preventDefault();
    spend();
    handlers.menu(pointOf(event));
  });

  on("wheel", (event) => {
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 16;
    // A pinch on a touchpad arrives as a wheel event with Ctrl.
    const zooms = event.ctrlKey || event.metaKey;
    if (!zooms && !handlers.wheelPans()) return;
    event.preventDefault();
    if (zooms) handlers.zoom(Math.exp(clamp(-event.deltaY * unit, -25, 25) / 100), pointOf(event));
    else handlers.pan({ x: -event.deltaX * unit, y: -event.deltaY * unit });
  });
}
