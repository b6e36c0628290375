// The help dialog: how to read the page, and its keys.

import { h, showDialog } from "../dom/elements.ts";
import { BREAKPOINT_KEY, MOVES, VISIT_KEY } from "../state/commands.ts";

const TIPS = [
  "The program runs as you type. The picture shows it just after the line that the cursor is on.",
  "Click an object to see where it was made. Click a field or an arrow to see where it was last set.",
  "Click a line number to set a breakpoint. Click a line of output to go to the moment it was printed.",
  "A bar in the margin marks the lines that your last edit ran again. Grey code never ran.",
];

const TIME_KEYS = [...MOVES.map(({ key, forward }) => [key, forward]), [VISIT_KEY, "Next visit of this line"]];

const OTHER_KEYS = [
  ["← →", "Back and forward, on the timeline"],
  ["PageUp PageDown", "Back and forward, outside the editor"],
  [BREAKPOINT_KEY, "Set or clear a breakpoint"],
  ["Ctrl+.", "Apply the suggested fix (⌘ on a Mac)"],
  ["Esc Tab", "Leave the editor"],
];

function keyList(rows: string[][]): HTMLElement {
  const entries = rows.flatMap(([keys = "", meaning]) => [
    h("dt", {}, ...keys.split(" ").map((key) => h("kbd", {}, key))),
    h("dd", {}, meaning),
  ]);
  return h("dl", { class: "keys" }, ...entries);
}

export function showHelp(parent: HTMLElement): void {
  showDialog(
    parent,
    "How Rondo works",
    h("ul", { class: "tips" }, ...TIPS.map((tip) => h("li", {}, tip))),
    h("h3", {}, "Through time: add Shift to go backwards"),
    keyList(TIME_KEYS),
    h("h3", {}, "Other keys"),
    keyList(OTHER_KEYS),
  );
}
