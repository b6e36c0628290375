// What the picture shows and how the user has arranged it, with everything that the user can do to that. No DOM.

import type { Fold, Graph, Summary } from "../engine/protocol.ts";
import { type Box, isCollection, isFold, isFrame } from "../layout/box.ts";
import type { Point } from "../layout/geometry.ts";
import { layout } from "../layout/layout.ts";
import type { Pins } from "../layout/pins.ts";
import { shortened } from "../layout/text.ts";
import type { Drag } from "./controls/gestures.ts";
import type { Command } from "./controls/menu.ts";
import { defaultFold } from "./folding.ts";
import { type Overlay, type Scene, sceneOf } from "./scene/scene.ts";
import type { Target } from "./target.ts";

export interface PictureCallbacks {
  /** The user hid, showed, folded or unfolded something: ask for the graph again with this, and show it. */
  onFold(fold: Fold): void;
  onPins?(pins: Pins): void;
  /** An object was clicked. */
  onObject?(id: string): void;
  /** A variable, a field or an arrow was clicked. */
  onSlot?(slot: { location: string; name: string }): void;
  /** The user asks to start or stop watching a slot. */
  onWatch?(slot: { location: string; name: string }): void;
}

export interface Annotations {
  summary?: Summary | null;
  /** Locations. */
  watched?: string[];
}

export class PictureModel {
  scene: Scene | undefined;
  fold = defaultFold;
  pins: Pins = {};
  private annotations: Annotations = {};

  constructor(
    private readonly callbacks: PictureCallbacks,
    private readonly onScene: (scene: Scene, dragged: boolean) => void,
  ) {}

  get overlay(): Overlay {
    return { ...this.annotations, pins: this.pins };
  }

  show(graph: Graph, annotations: Annotations): void {
    this.annotations = annotations;
    this.arrange(graph, this.scene?.layout ?? null);
  }

  reset(pins: Pins): void {
    Object.assign(this, { scene: undefined, fold: defaultFold, pins });
  }

  /** Drops the pins and the memory of earlier layouts. */
  tidy(): void {
    this.pins = {};
    if (this.scene) this.arrange(this.scene.layout.graph, null);
    this.callbacks.onPins?.(this.pins);
  }

  changeFold(change: Partial<Fold>): void {
    this.fold = { ...this.fold, ...change };
    this.callbacks.onFold(this.fold);
  }

  /** Pins the box, or its whole shape, wherever it is moved to. Frames cannot be moved. */
  drag(box: Box, wholeShape: boolean): Drag | undefined {
    const current = this.scene?.layout;
    if (!current || isFrame(box.subject)) return undefined;
    const shape = current.graph.shapes.find(({ nodes }) => nodes.includes(box.key));
    // A row cannot leave its grid.
    const ids = shape && (wholeShape || shape.kind === "grid") ? shape.nodes : [box.key];
    const boxes = ids.flatMap((id) => current.nodes.get(id) ?? []);
    const move = (by: Point) => {
      const moved = boxes.map(({ key, x, y }) => [key, { x: x + Math.round(by.x), y: y + Math.round(by.y) }]);
      this.repin({ ...this.pins, ...Object.fromEntries(moved) }, true);
    };
    return { move, end: () => this.callbacks.onPins?.(this.pins) };
  }

  /** What can be done with a target. The first is what a click does, if it has the key "Enter". */
  commandsFor({ box, cell }: Target): Command[] {
    const { callbacks, fold } = this;
    const { subject } = box;
    const node = isFrame(subject) || isFold(subject) ? undefined : subject;
    const folded = cell?.slot.gap ?? (isFold(subject) ? subject.id : undefined);
    const location = folded ? undefined : cell?.slot.location;
    const slot = cell && location !== undefined ? { location, name: cell.slot.name } : undefined;
    const name = shortened(cell?.slot.name ?? "", 20);
    const commands: Command[] = [];
    const offer = (label: string, key: string | undefined, run: () => void) => {
      // Of several commands for one key, the most specific has it.
      commands.push({ label, run, key: commands.some((command) => command.key === key) ? undefined : key });
    };

    if (folded) offer("Unfold", "Enter", () => this.changeFold({ opened: [...fold.opened, folded] }));
    if (slot && callbacks.onSlot) offer(`Go to the last write of ${name}`, "Enter", () => callbacks.onSlot?.(slot));
    if (node && callbacks.onObject) offer("Go to where this was made", "Enter", () => callbacks.onObject?.(node.id));
    if (slot && callbacks.onWatch) {
      const verb = this.annotations.watched?.includes(slot.location) ? "Stop watching" : "Watch";
      offer(`${verb} ${name}`, "w", () => callbacks.onWatch?.(slot));
    }
    if (node && cell && !folded && !isCollection(node)) {
      offer(`Hide every .${name}`, "h", () =>
        this.changeFold({ hiddenFields: [...fold.hiddenFields, cell.slot.name] }),
      );
    }
    if (node) {
      const hiddenLabels = [...fold.hiddenLabels, node.label];
      offer(`Hide every ${shortened(node.label, 20)}`, "h", () => this.changeFold({ hiddenLabels }));
    }
    if (!isFrame(subject))
      offer(Object.hasOwn(this.pins, box.key) ? "Unpin" : "Pin here", "p", () => this.togglePin(box));
    return commands;
  }

  private togglePin({ key, x, y }: Box): void {
    const { [key]: pin, ...others } = this.pins;
    this.repin(pin ? others : { ...others, [key]: { x, y } }, false);
    this.callbacks.onPins?.(this.pins);
  }

  private repin(pins: Pins, dragged: boolean): void {
    this.pins = pins;
    if (this.scene) this.arrange(this.scene.layout.graph, this.scene.layout, dragged);
  }

  private arrange(graph: Graph, previous: Scene["layout"] | null, dragged = false): void {
    this.scene = sceneOf(layout(graph, previous, this.pins), this.overlay);
    this.onScene(this.scene, dragged);
  }
}
