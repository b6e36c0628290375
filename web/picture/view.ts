// The picture as a component: it fills its host, and joins the model and the stage to the pointer and the keyboard.

import { h } from "../dom/elements.ts";
import type { IconName } from "../dom/icons.ts";
import type { Fold, Graph } from "../engine/protocol.ts";
import { centre, contains, grown, type Point } from "../layout/geometry.ts";
import type { Layout } from "../layout/layout.ts";
import type { Pins } from "../layout/pins.ts";
import { type Camera, revealing, toPicture, toScreen, zoomed } from "./canvas/camera.ts";
import { Stage } from "./canvas/stage.ts";
import { type GestureHandlers, listenForGestures } from "./controls/gestures.ts";
import { type Command, Menu } from "./controls/menu.ts";
import { Reader } from "./controls/reader.ts";
import { iconButton, toolbar, undoChips } from "./controls/toolbar.ts";
import { Walk } from "./controls/walk.ts";
import { downloadCommands } from "./export/download.ts";
import { type Annotations, type PictureCallbacks, PictureModel } from "./model.ts";
import type { Scene } from "./scene/scene.ts";
import { areaOf, reachOf, refind, sameTarget, type Target, targetAt } from "./target.ts";

export interface ShowOptions extends Annotations {
  /** The graph belongs to an older text than the editor's. */
  stale?: boolean;
  /** These replace the view's own. */
  pins?: Pins;
  fold?: Fold;
}

const ZOOM_STEP = 1.3;
const NUDGE = 20;
const DIRECTIONS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const HELP =
  "Up and down go through variables and fields. Right follows an arrow and left goes back. Enter chooses, " +
  "M opens a menu, and Shift with an arrow key moves an object. The outline after the picture has it all as text.";

export class PictureView {
  private readonly lifetime = new AbortController();
  private readonly root = h("div", { class: "rondo-picture" });
  private readonly surface = h("div", {
    class: "picture-surface",
    tabindex: "0",
    role: "application",
    "aria-roledescription": "picture",
    "aria-label": "Variables and objects",
    "aria-description": HELP,
  });
  private readonly chips = h("div", { class: "picture-chips" });
  private readonly menu = new Menu(this.root);
  private readonly reader = new Reader(this.lifetime.signal);
  private readonly walk = new Walk();
  private readonly model: PictureModel;
  private readonly stage: Stage;
  private readonly viewCommands: Command[];
  private hovered: Target | undefined;
  private chipsFold: Fold | undefined;

  constructor(host: HTMLElement, callbacks: PictureCallbacks) {
    const { root, surface, reader } = this;
    const { signal } = this.lifetime;
    this.model = new PictureModel(callbacks, (scene, dragged) => this.present(scene, dragged));
    this.stage = new Stage(surface.appendChild(h("canvas")), signal);

    const zoom = (factor: number) => () =>
      this.stage.look(zoomed(this.camera, factor, centre(this.stage.screen)), true);
    const tools: [IconName, Command][] = [
      ["zoomOut", { label: "Zoom out", key: "-", run: zoom(1 / ZOOM_STEP) }],
      ["zoomIn", { label: "Zoom in", key: "+", run: zoom(ZOOM_STEP) }],
      ["fit", { label: "Fit", key: "0", run: () => this.stage.fit() }],
      ["tidy", { label: "Tidy up", key: "t", run: () => this.tidy() }],
    ];
    this.viewCommands = tools.map(([, command]) => command);
    const showMore = () => this.menu.show(this.moreCommands(), { x: Infinity, y: Infinity }, more);
    const more = iconButton("more", { label: "Export and more", run: showMore });
    more.setAttribute("aria-haspopup", "menu");
    const buttons = [...tools.map(([icon, command]) => iconButton(icon, command)), more];
    const footer = h("div", { class: "picture-footer" }, this.chips, toolbar(buttons));
    root.append(surface, reader.status, reader.outline, footer);
    host.append(root);

    listenForGestures(surface, this.gestures(), signal);
    surface.addEventListener("keydown", (event) => this.keyDown(event), { signal });
    surface.addEventListener("blur", () => this.emphasise(), { signal });
    surface.addEventListener("focus", () => this.emphasise(), { signal });
  }

  /** To ask for graphs with. */
  get fold(): Fold {
    return this.model.fold;
  }

  get pins(): Pins {
    return this.model.pins;
  }

  /** What is drawn. */
  get layout(): Layout | null {
    return this.model.scene?.layout ?? null;
  }

  get camera(): Camera {
    return this.stage.camera;
  }

  /** Lays the graph out and paints its first frame before returning. */
  show(graph: Graph, { stale = false, pins, fold, ...annotations }: ShowOptions = {}): void {
    this.root.toggleAttribute("data-stale", stale);
    this.model.pins = pins ?? this.model.pins;
    this.model.fold = fold ?? this.model.fold;
    this.model.show(graph, annotations);
    this.reader.update(graph, annotations.summary ?? null);
  }

  /** For another program: forgets positions, pins, folds and the camera. */
  reset(pins: Pins = {}): void {
    this.model.reset(pins);
    this.stage.forget();
    this.walk.clear();
    this.menu.close(false);
  }

  /** To call after changing the `color-scheme` or the font size that the host has. */
  refreshTheme(): void {
    this.stage.refresh();
  }

  destroy(): void {
    this.lifetime.abort();
    this.root.remove();
  }

  private present(scene: Scene, dragged: boolean): void {
    this.hovered = undefined;
    this.walk.selected = refind(scene, this.walk.selected);
    this.emphasise();
    this.stage.present(scene, dragged);
    if (this.chipsFold === this.fold) return;
    this.chipsFold = this.fold;
    const undo = (change: Partial<Fold>) => {
      this.surface.focus({ preventScroll: true });
      this.model.changeFold(change);
    };
    this.chips.replaceChildren(...undoChips(this.fold, undo));
  }

  private emphasise(): void {
    const { scene } = this.model;
    const selected = this.surface.matches(":focus") ? this.walk.selected : undefined;
    const singled = this.hovered ?? selected;
    this.stage.emphasise({ hovered: this.hovered, selected, reached: scene && singled && reachOf(scene, singled) });
  }

  private tidy(): void {
    this.model.tidy();
    this.stage.fit();
  }

  private moreCommands(): Command[] {
    const label = `${this.reader.isVisible ? "Hide" : "Show"} the text outline`;
    const { scene, overlay } = this.model;
    return [
      ...(scene ? downloadCommands(scene, this.stage.theme, overlay) : []),
      { label, run: () => this.reader.toggle() },
    ];
  }

  private showMenu(target: Target | undefined, at: Point): void {
    const own = target ? this.model.commandsFor(target) : [];
    this.menu.show(own.length > 0 ? own : [...this.viewCommands.slice(2), ...this.moreCommands()], at, this.surface);
  }

  private commandFor(target: Target | undefined, key: string): Command | undefined {
    return [...(target ? this.model.commandsFor(target) : []), ...this.viewCommands].find((it) => it.key === key);
  }

  private targetAt(at: Point): Target | undefined {
    const { scene } = this.model;
    return scene && targetAt(scene, toPicture(this.camera, at), 5 / this.camera.scale);
  }

  private pan({ x, y }: Point, animated = false): void {
    this.stage.look({ ...this.camera, x: this.camera.x + x, y: this.camera.y + y }, animated);
  }

  private gestures(): GestureHandlers {
    return {
      hover: (at) => {
        const target = at && this.targetAt(at);
        if (sameTarget(target, this.hovered)) return;
        this.hovered = target;
        const slot = target?.cell?.slot;
        const isCut = slot && "value" in slot && slot.value !== target?.cell?.value;
        const command = this.commandFor(target, "Enter");
        this.surface.title = isCut ? slot.value : (command?.label ?? "");
        this.surface.style.cursor = command ? "pointer" : "";
        this.emphasise();
      },
      click: (at) => {
        this.walk.clear();
        this.emphasise();
        this.commandFor(this.targetAt(at), "Enter")?.run();
      },
      menu: (at) => this.showMenu(this.targetAt(at), at),
      drag: (from, wholeShape) => {
        const box = this.targetAt(from)?.box;
        const drag = box && contains(box, toPicture(this.camera, from)) ? this.model.drag(box, wholeShape) : undefined;
        const { scale } = this.camera;
        return drag && { ...drag, move: ({ x, y }) => drag.move({ x: x / scale, y: y / scale }) };
      },
      pan: (by) => this.pan(by),
      zoom: (factor, at) => this.stage.look(zoomed(this.camera, factor, at)),
      // A picture that is all in view has nowhere to scroll to, and must not trap a reader scrolling past it.
      wheelPans: () => !this.stage.follows,
    };
  }

  private keyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey || !this.handleKey(event.key, event.shiftKey)) return;
    event.preventDefault();
    event.stopPropagation();
  }

  /** False for a key that is not the picture's. */
  private handleKey(key: string, shift: boolean): boolean {
    const { walk, model } = this;
    const { selected } = walk;
    const direction = DIRECTIONS[key];
    if (direction && model.scene) {
      if (shift) this.nudge(direction);
      else this.select(model.scene, direction);
    } else if (key === "Escape" && selected) {
      walk.clear();
      this.emphasise();
    } else if (key === "m" || key === "ContextMenu") {
      this.showMenu(selected, selected ? toScreen(this.camera, centre(areaOf(selected))) : centre(this.stage.screen));
    } else {
      const command = this.commandFor(selected, key === "=" ? "+" : key);
      command?.run();
      return command !== undefined;
    }
    return true;
  }

  private select(scene: Scene, { x, y }: Point): void {
    const { walk, stage } = this;
    if (y) walk.step(scene, y > 0 ? 1 : -1);
    else if (x > 0) walk.forward(scene);
    else walk.back(scene);
    this.emphasise();
    if (!walk.selected) return;
    this.reader.announce(walk.selected);
    if (!stage.follows) stage.look(revealing(this.camera, grown(areaOf(walk.selected), 12), stage.screen), true);
  }

  /** Moves the selected object, or with none, the view. */
  private nudge({ x, y }: Point): void {
    const drag = this.walk.selected && this.model.drag(this.walk.selected.box, false);
    drag?.move({ x: x * NUDGE, y: y * NUDGE });
    drag?.end();
    if (!drag) this.pan({ x: -x * NUDGE * 3, y: -y * NUDGE * 3 }, true);
  }
}
