// The panel of breakpoints and watchpoints.

import { button, fill, h } from "../dom/elements.ts";
import { toggleBreakpoint, toggleWatchpoint } from "../state/changes.ts";
import { BREAKPOINT_KEY } from "../state/commands.ts";
import type { State } from "../state/state.ts";
import { watchableSlots } from "../state/wording.ts";
import type { Panel } from "./panel.ts";

export const watchPanel: Panel = {
  id: "watch",
  title: "Watch",
  icon: "watch",
  mount(host, { store }, isOpen) {
    const breakpoints = h("ul", { class: "rows", "aria-label": "Breakpoints" });
    const watchpoints = h("ul", { class: "rows", "aria-label": "Watchpoints" });
    const slots = ({ scene }: State) => (scene ? watchableSlots(scene.graph) : []);
    const choice = h("select", { "aria-label": "Variable or field to watch" });
    const add = () => {
      const slot = slots(store.state).find(({ location }) => location === choice.value);
      if (slot) store.update(toggleWatchpoint(slot));
    };
    const row = (name: string, detail: string, remove: () => void) => {
      const run = () => {
        host.focus();
        remove();
      };
      return h(
        "li",
        {},
        h("b", {}, name),
        h("code", {}, detail),
        button({ label: `Remove ${name}`, icon: "close", iconOnly: true, run }),
      );
    };

    host.append(
      h("h3", {}, "Breakpoints"),
      h(
        "p",
        { class: "hint" },
        `Click a line number, or press ${BREAKPOINT_KEY}. Moves in both directions stop there.`,
      ),
      breakpoints,
      h("h3", {}, "Watchpoints"),
      h("p", { class: "hint" }, "Moves in both directions stop where a watched variable or field is written."),
      watchpoints,
      h("div", { class: "row" }, choice, button({ label: "Add", class: "outlined", run: add })),
    );

    store.watch(
      (state) => (isOpen(state) ? [state.breakpoints, state.source] : []),
      (state) => {
        const lines = state.source.split("\n");
        const rows = state.breakpoints.map((line) =>
          row(`Line ${line}`, lines[line - 1]?.trim() ?? "", () => store.update(toggleBreakpoint(line))),
        );
        fill(breakpoints, ...rows);
      },
    );
    store.watch(
      (state) => (isOpen(state) ? [state.watchpoints, state.scene] : []),
      (state) => {
        const rows = state.watchpoints.map((watchpoint) =>
          row(watchpoint.name, valueAt(state, watchpoint.location), () => store.update(toggleWatchpoint(watchpoint))),
        );
        fill(watchpoints, ...rows);
        const watched = new Set(state.watchpoints.map(({ location }) => location));
        const options = slots(state)
          .filter(({ location }) => !watched.has(location))
          .map(({ location, name }) => h("option", { value: location, selected: location === choice.value }, name));
        fill(choice, ...options);
      },
    );
  },
};

function valueAt({ scene }: State, location: string): string {
  if (!scene) return "";
  const { frames, nodes } = scene.graph;
  const slots = [...frames.flatMap((frame) => frame.variables), ...nodes.flatMap((node) => node.fields)];
  const slot = slots.find((candidate) => candidate.location === location);
  if (!slot) return "not in the picture";
  return "value" in slot ? slot.value : `→ ${nodes.find(({ id }) => id === slot.ref)?.label ?? "object"}`;
}
