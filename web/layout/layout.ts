// Gives every frame and object of a graph a box. A pure function of the graph, the previous layout and the pins.

import type { Graph } from "../engine/protocol.ts";
import { arrangeBlocks } from "./blocks.ts";
import { type Box, targetOf } from "./box.ts";
import { type Homes, type Levels, recall, remember } from "./memory.ts";
import { applyPins, type Pins } from "./pins.ts";
import { placeBlocks } from "./placement.ts";
import { arrangeStacks, placeStacks } from "./stacks.ts";

export interface Layout {
  graph: Graph;
  /** In the order of `graph.frames`. */
  frames: Box[];
  /** By id. */
  nodes: ReadonlyMap<string, Box>;
  /** What the next layout needs in order to stay close to this one. */
  homes: Homes;
}

export function layout(graph: Graph, previous: Layout | null = null, pins: Pins = {}): Layout {
  const previousFrames = previous?.frames ?? [];
  const frames = arrangeStacks(graph.frames, previousFrames);
  const levels = variableLevels(frames);
  const blocks = recall(arrangeBlocks(graph), previous?.homes ?? new Map(), levels);
  placeBlocks(blocks, levels);
  const boxes = blocks.flatMap(({ block }) => block.boxes);
  placeStacks(frames, boxes, previousFrames);
  const homes = remember(blocks, levels);
  const nodes = new Map(boxes.map((box) => [box.key, box]));
  applyPins(nodes, frames, pins);
  return { graph, frames, nodes, homes };
}

export const boxesOf = ({ frames, nodes }: Layout): Box[] => [...frames, ...nodes.values()];

function variableLevels(frames: Box[]): Levels {
  const levels = new Map<string, number>();
  for (const frame of frames) {
    for (const cell of frame.cells) {
      const target = targetOf(cell.slot);
      if (target !== undefined && !levels.has(target)) levels.set(target, frame.y + cell.y);
    }
  }
  return levels;
}
