// Arranges the frames: the first thread's stack on top, growing down, and the other threads' side by side beneath it.

import type { GraphFrame, Slot } from "../engine/protocol.ts";
import { type Box, isDeclaration, recordBox, targetOf } from "./box.ts";
import { groupBy } from "./collections.ts";
import { bottom, boundsOf, clamp, largest, right, shift } from "./geometry.ts";

const FRAME_GAP = 8;
const STACK_GAP = 28;
const STACKS_PER_ROW = 3;
const LEAST_WIDTH = 120;
/** For a frame with many declarations, which then go two or three to a line. */
const WORDY_WIDTH = 192;
/** Widths go up in steps, so that most changes of a value leave them alone. */
const WIDTH_STEP = 24;
/** The room for arrows between the frames and the objects. Within these limits the frames stay where they were. */
const GUTTER = { least: 40, usual: 64, most: 170 };

/** The frames' boxes in the order given, with their right edge at 0. */
export function arrangeStacks(frames: GraphFrame[], previous: Box[]): Box[] {
  const widths = new Map(previous.map((box) => [box.key, box.width]));
  const threads = [...groupBy(frames, (frame) => frame.thread).values()];
  const [first = [], ...others] = threads.map((stack, index) => arrangeStack(stack, index > 0, widths));
  shift(first, -boundsOf(first).width, 0);

  let top = bottom(boundsOf(first)) + STACK_GAP;
  for (let start = 0; start < others.length; start += STACKS_PER_ROW) {
    const row = others.slice(start, start + STACKS_PER_ROW);
    let edge = 0;
    for (const stack of row.toReversed()) {
      const { width } = boundsOf(stack);
      shift(stack, edge - width, top);
      edge -= width + STACK_GAP;
    }
    top = largest(row.flat(), bottom) + STACK_GAP;
  }
  return [first, ...others].flat();
}

const threadTitle = ({ thread, name }: GraphFrame) => `thread ${thread}${name === "(anonymous)" ? "" : ` · ${name}`}`;

const styleOf = (slot: Slot) => (isDeclaration(slot) ? "word" : "row");

function arrangeStack(frames: GraphFrame[], named: boolean, widths: ReadonlyMap<string, number>): Box[] {
  const titled = frames.map((frame, index) => (named && index === 0 ? { ...frame, name: threadTitle(frame) } : frame));
  const natural = titled.map((frame) => recordBox(frame, { styleOf }));
  const wordy = frames.some((frame) => frame.variables.filter(isDeclaration).length > 5);
  const needed =
    Math.ceil(largest(natural, (box) => box.width, wordy ? WORDY_WIDTH : LEAST_WIDTH) / WIDTH_STEP) * WIDTH_STEP;
  const before = widths.get(natural[0]?.key ?? "") ?? 0;
  const leastWidth = before >= needed && before <= needed + 3 * WIDTH_STEP ? before : needed;
  let y = 0;
  return titled.map((frame) => {
    const box = { ...recordBox(frame, { styleOf, leastWidth }), y };
    y += box.height + FRAME_GAP;
    return box;
  });
}

/** Moves the frames to the left of the objects. It is they that give way when a structure grows to the left. */
export function placeStacks(frames: Box[], objects: Box[], previous: Box[]): void {
  const before = previous.length > 0 ? right(boundsOf(previous)) : -GUTTER.usual;
  const left = boundsOf(objects).x;
  const stays = objects.length === 0 || (left - before >= GUTTER.least && left - before <= GUTTER.most);
  const arrows = frames.flatMap((frame) => frame.cells).filter((cell) => targetOf(cell.slot)).length;
  shift(frames, stays ? before : left - GUTTER.usual - clamp(arrows - 3, 0, 10) * 6, 0);
}
