// Moves the keyboard's selection through a picture: along its slots, and along its arrows and back.

import { type Box, type Cell, targetOf } from "../../layout/box.ts";
import type { Scene } from "../scene/scene.ts";
import { refind, sameTarget, type Target } from "../target.ts";

export class Walk {
  selected: Target | undefined;
  /** The slots whose arrows were followed to get here. */
  private trail: Target[] = [];

  clear(): void {
    this.selected = undefined;
    this.trail = [];
  }

  /** Up and down go through every title and slot in the order of the outline. */
  step(scene: Scene, by: 1 | -1): void {
    const stops = boxesInOrder(scene).flatMap((box): Target[] => [
      { box },
      ...inReadingOrder(box.cells).map((cell) => ({ box, cell })),
    ]);
    const at = stops.findIndex((stop) => sameTarget(stop, this.selected));
    this.selected = stops.at(at < 0 ? Math.min(by, 0) : (at + by) % stops.length);
  }

  /** Follows the selected slot's arrow, or else goes to the next box. */
  forward(scene: Scene): void {
    const from = this.selected;
    const box = from?.cell && scene.layout.nodes.get(targetOf(from.cell.slot) ?? "");
    if (from && box) this.trail.push(from);
    this.selected = box ? { box } : this.neighbour(scene, 1);
  }

  /** Returns along the last arrow followed, or else goes to the previous box. */
  back(scene: Scene): void {
    this.selected = refind(scene, this.trail.pop()) ?? this.neighbour(scene, -1);
  }

  private neighbour(scene: Scene, by: 1 | -1): Target | undefined {
    const boxes = boxesInOrder(scene);
    const at = this.selected ? boxes.indexOf(this.selected.box) + by : 0;
    const box = boxes.at(at % boxes.length);
    return box && { box };
  }
}

const inReadingOrder = (cells: Cell[]) => cells.toSorted((a, b) => a.y - b.y || a.x - b.x);

function boxesInOrder({ layout }: Scene): Box[] {
  return [...layout.frames, ...layout.graph.nodes.flatMap((node) => layout.nodes.get(node.id) ?? [])];
}
