// Two states of the machine as nested cells, with the difference marked and the unchanged cells folded.

import { h } from "../dom/elements.ts";
import type { Cell } from "../engine/protocol.ts";
import { entryText, type MarkedCell, marked } from "./difference.ts";

function drawCell({ name, entries, cells, differs }: MarkedCell, mark: "del" | "ins"): HTMLElement {
  const items = entries.map((entry) => h("li", {}, entry.differs ? h(mark, {}, entryText(entry)) : entryText(entry)));
  return h(
    "details",
    { class: "cell", "data-cell": name, open: differs || name === "k" },
    h("summary", {}, name, !differs && h("span", { class: "hint" }, "unchanged")),
    items.length > 0 && h("ul", {}, ...items),
    items.length + cells.length === 0 && h("p", { class: "hint" }, "empty"),
    ...cells.map((inner) => drawCell(inner, mark)),
  );
}

export interface TitledState {
  title: string;
  cells: readonly Cell[];
}

export function drawStates(first: TitledState, second: TitledState): HTMLElement {
  const side = ({ title, cells }: TitledState, other: TitledState, mark: "del" | "ins") =>
    h(
      "div",
      { role: "group", "aria-label": title },
      h("h4", {}, title),
      ...marked(cells, other.cells).map((cell) => drawCell(cell, mark)),
    );
  return h("div", { class: "states" }, side(first, second, "del"), side(second, first, "ins"));
}
