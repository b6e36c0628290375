// The moves through time, each with its key, for the timeline's buttons, the keyboard and the help to share.
// Shift turns any of these keys backwards.

import type { IconName } from "../dom/icons.ts";
import type { Move } from "../engine/protocol.ts";
import { toggleBreakpoint } from "./changes.ts";
import type { Workbench } from "./workbench.ts";

export interface MoveCommand extends Record<Move["direction"], string> {
  by: Move["by"];
  key: string;
  icon: IconName;
}

export const MOVES: readonly MoveCommand[] = [
  { by: "into", key: "F7", icon: "next", forward: "Step", back: "Back" },
  { by: "over", key: "F8", icon: "over", forward: "Step over calls", back: "Back over calls" },
  { by: "out", key: "F9", icon: "out", forward: "Step out of this call", back: "Back out of this call" },
  {
    by: "continue",
    key: "F10",
    icon: "end",
    forward: "To the next breakpoint, or the end",
    back: "To the previous breakpoint, or the start",
  },
];

export const VISIT_KEY = "F4";
export const BREAKPOINT_KEY = "F2";

export const keyName = (key: string, direction: Move["direction"]) => (direction === "back" ? `Shift+${key}` : key);

/** A presenter's remote control sends the page keys. */
const PAGE_KEYS: Record<string, Move["direction"]> = { PageDown: "forward", PageUp: "back" };
const ARROW_KEYS: Record<string, Move["direction"]> = { ArrowRight: "forward", ArrowLeft: "back" };

export function handleKey(event: KeyboardEvent, bench: Workbench): void {
  const { key, shiftKey, target } = event;
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
  const within = (selector: string) => target instanceof Element && target.closest(selector) !== null;
  if (within("dialog")) return;

  const direction = shiftKey ? "back" : "forward";
  const move = MOVES.find((command) => command.key === key);
  const plainStep = (within(".timeline") && ARROW_KEYS[key]) || (!within(".dock, .output") && PAGE_KEYS[key]);
  if (move) void bench.move(direction, move.by);
  else if (plainStep) void bench.move(plainStep, shiftKey ? "over" : "into");
  else if (key === VISIT_KEY) void bench.moveByVisit(direction);
  else if (key === BREAKPOINT_KEY) bench.store.update(toggleBreakpoint(bench.store.state.cursorLine));
  else return;
  event.preventDefault();
  bench.store.update({ playing: false });
}
