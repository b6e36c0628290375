// The panel of the reversible machine: the current function's bytecode beside its inverse, and the tops of the two stacks.

import { fill, h } from "../dom/elements.ts";
import type { Stacked, Workings } from "../engine/protocol.ts";
import type { Panel } from "./panel.ts";

function table(name: string, head: string[], rows: HTMLElement[]): HTMLElement {
  const heading = h("tr", {}, ...head.map((title) => h("th", { scope: "col" }, title)));
  return h("table", { "aria-label": name }, h("thead", {}, heading), h("tbody", {}, ...rows));
}

const cells = (...texts: (string | number | null)[]) => texts.map((text) => h("td", {}, String(text ?? "")));

function stack(name: string, hint: string, entries: Stacked[]): HTMLElement[] {
  const rows = entries.map(({ text, thread, path }) => h("tr", {}, ...cells(text, thread, path)));
  return [
    h("h3", {}, name),
    h("p", { class: "hint" }, hint),
    rows.length > 0 ? table(name, ["top first", "thread", "path"], rows) : h("p", { class: "vacant" }, "Empty"),
  ];
}

function listing({ listing, next }: Workings): HTMLElement {
  const rows = listing.map(({ index, line, forward, inverse, rule }, row) =>
    h(
      "tr",
      { "aria-current": index === next && "step" },
      ...cells(index, line === listing[row - 1]?.line ? null : line, forward, inverse, rule),
    ),
  );
  const instructions = table("Instructions", ["at", "line", "forward", "back", "rule"], rows);
  return h("div", { class: "listing", tabindex: 0, role: "group", "aria-label": "Bytecode" }, instructions);
}

export const machinePanel: Panel = {
  id: "machine",
  title: "Machine",
  icon: "machine",
  mount(host, bench, isOpen) {
    bench.follow(
      "workings",
      (state) => (isOpen(state) && state.scene ? { step: state.scene.step } : null),
      (workings) => {
        const code = listing(workings);
        fill(
          host,
          h("h3", {}, "Bytecode of ", h("code", {}, workings.function)),
          code,
          ...stack("Value stack", "Each write keeps the old value. Going back restores it.", workings.values),
          ...stack(
            "Label stack",
            "Each transfer of control keeps where it was. Going back follows these.",
            workings.labels,
          ),
        );
        const next = code.querySelector<HTMLElement>("[aria-current]");
        code.scrollTop = next ? next.offsetTop - code.clientHeight / 3 : code.scrollHeight;
      },
    );
  },
};
