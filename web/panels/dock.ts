// Shows one side panel at a time, and the rail of buttons that choose it.

import { button, h, setText } from "../dom/elements.ts";
import type { State } from "../state/state.ts";
import type { Workbench } from "../state/workbench.ts";
import type { Panel } from "./panel.ts";

export function createDock(bench: Workbench, panels: readonly Panel[]): { dock: HTMLElement; rail: HTMLElement } {
  const { store } = bench;
  const title = h("h2", { class: "pane-title" });
  const close = () => {
    rail.querySelector<HTMLElement>("[aria-pressed=true]")?.focus();
    store.update({ panel: null });
  };
  const dock = h(
    "div",
    { class: "dock", onkeydown: (event) => event.key === "Escape" && !event.defaultPrevented && close() },
    h(
      "div",
      { class: "dock-head" },
      title,
      button({ label: "Close panel", icon: "close", iconOnly: true, run: close }),
    ),
  );
  const rail = h("div", { class: "rail", role: "group", "aria-label": "Panels" });

  store.watch(
    (state) => [state.panel],
    (state) => {
      const open = panels.find(({ id }) => id === state.panel);
      dock.hidden = !open;
      dock.dataset.panel = open?.id ?? "";
      setText(title, open?.title ?? "");
    },
  );

  for (const panel of panels) {
    const isOpen = (state: State) => state.panel === panel.id;
    const isOffered = (state: State) => isOpen(state) || (panel.offered?.(state) ?? true);
    const toggle = button({
      label: panel.title,
      icon: panel.icon,
      run: () => store.update((state) => ({ panel: isOpen(state) ? null : panel.id })),
    });
    rail.append(toggle);
    let body: HTMLElement | undefined;
    store.watch(
      (state) => [isOpen(state), isOffered(state)],
      (state) => {
        toggle.hidden = !isOffered(state);
        toggle.setAttribute("aria-pressed", String(isOpen(state)));
        if (body) {
          body.hidden = !isOpen(state);
        } else if (isOpen(state)) {
          body = h("div", { class: `panel ${panel.id}-panel`, role: "group", "aria-label": panel.title, tabindex: 0 });
          dock.append(body);
          panel.mount(body, bench, isOpen);
        }
      },
    );
  }
  return { dock, rail };
}
