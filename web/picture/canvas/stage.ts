// The canvas element: its size, pixel density and theme, the camera, and the frames of an animation.

import { PALETTES, type Theme } from "../palette.ts";
import type { Scene } from "../scene/scene.ts";
import { blend, type Camera, fitted, following, type Screen, toPicture } from "./camera.ts";
import { Pen } from "./draw.ts";
import { differs, emptyPose, poseBetween } from "./motion.ts";
import { type Emphasis, paint } from "./paint.ts";

const GLIDE_MILLISECONDS = 320;
const USUAL_FONT_SIZE = 14;

export class Stage {
  /** Where the camera is, or is heading. */
  camera: Camera = { x: 0, y: 0, scale: 1 };
  screen: Screen = { x: 0, y: 0, width: 0, height: 0, textScale: 1 };
  theme: Theme = "light";
  /** The camera keeps the whole picture in view, until the user moves it. */
  follows = true;

  private scene: Scene | undefined;
  private emphasis: Emphasis = {};
  private shown = { pose: emptyPose(), camera: this.camera };
  private glide: (Stage["shown"] & { start: number }) | undefined;
  private frame = 0;
  private readonly resizes = new ResizeObserver(() => this.refresh());
  private readonly reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");
  private readonly systemDark = matchMedia("(prefers-color-scheme: dark)");

  constructor(
    readonly canvas: HTMLCanvasElement,
    private readonly signal: AbortSignal,
  ) {
    this.resizes.observe(canvas);
    this.systemDark.addEventListener("change", () => this.refresh(), { signal });
    this.watchDensity();
    signal.addEventListener("abort", () => {
      this.resizes.disconnect();
      cancelAnimationFrame(this.frame);
    });
  }

  get isMoving(): boolean {
    return this.glide !== undefined;
  }

  /** Paints at once. A `dragged` scene is shown without animation, and the camera leaves it alone. */
  present(scene: Scene, dragged = false): void {
    const isFirst = !this.scene;
    this.scene = scene;
    if (isFirst) {
      this.refresh();
      return;
    }
    const before = this.camera;
    if (this.follows && !dragged) this.camera = following(before, scene.bounds, this.screen);
    const cameraMoves = before.x !== this.camera.x || before.y !== this.camera.y || before.scale !== this.camera.scale;
    this.startGlide(!dragged && (this.isMoving || cameraMoves || differs(this.shown.pose, scene)));
    this.paint();
  }

  /** The next scene has nothing to do with this one. */
  forget(): void {
    this.scene = undefined;
    this.glide = undefined;
    this.follows = true;
  }

  look(camera: Camera, animated = false): void {
    this.camera = camera;
    this.follows = false;
    this.startGlide(animated);
    this.requestFrame();
  }

  fit(): void {
    if (this.scene) this.look(fitted(this.scene.bounds, this.screen), true);
    this.follows = true;
  }

  emphasise(emphasis: Emphasis): void {
    this.emphasis = emphasis;
    this.requestFrame();
  }

  /** Takes up the canvas's size, and the `color-scheme` and font size that it inherits. */
  refresh(): void {
    const { colorScheme, fontSize } = getComputedStyle(this.canvas);
    const schemes = colorScheme.split(" ");
    this.theme = schemes.includes("dark") && (this.systemDark.matches || !schemes.includes("light")) ? "dark" : "light";

    const textScale = Math.max(1, Number.parseFloat(fontSize) / USUAL_FONT_SIZE || 1);
    this.screen = { x: 0, y: 0, width: this.canvas.clientWidth, height: this.canvas.clientHeight, textScale };
    if (this.follows && this.scene) this.camera = fitted(this.scene.bounds, this.screen);
    this.paint();
  }

  private startGlide(wanted: boolean): void {
    this.glide = wanted && !this.reducedMotion.matches ? { ...this.shown, start: performance.now() } : undefined;
  }

  /** The density changes when the window moves to another screen. */
  private watchDensity(): void {
    const changed = () => {
      this.watchDensity();
      this.paint();
    };
    const query = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    query.addEventListener("change", changed, { once: true, signal: this.signal });
  }

  private requestFrame(): void {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      this.paint();
    });
  }

  private paint(): void {
    const { canvas, scene, glide, screen } = this;
    const context = canvas.getContext("2d");
    if (!context || !scene) return;
    const elapsed = glide ? Math.min(1, (performance.now() - glide.start) / GLIDE_MILLISECONDS) : 1;
    const share = 1 - (1 - elapsed) ** 3;
    const camera = blend(glide?.camera ?? this.camera, this.camera, share);
    this.shown = { camera, pose: poseBetween(glide?.pose ?? emptyPose(), scene, share) };
    if (elapsed < 1) this.requestFrame();
    else this.glide = undefined;

    const density = devicePixelRatio;
    const [width, height] = [Math.round(screen.width * density), Math.round(screen.height * density)];
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    context.resetTransform();
    context.clearRect(0, 0, width, height);
    const scale = camera.scale * density;
    // A line of an odd number of pixels is sharp when it runs through their middles.
    const sharp = (Math.round(scale) % 2) / 2;
    context.setTransform(scale, 0, 0, scale, camera.x * density + sharp, camera.y * density + sharp);
    const view = {
      ...toPicture(camera, screen),
      width: screen.width / camera.scale,
      height: screen.height / camera.scale,
    };
    paint(new Pen(context, PALETTES[this.theme], camera.scale), this.shown.pose, view, camera.scale, this.emphasis);
  }
}
