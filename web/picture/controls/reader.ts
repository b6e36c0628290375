// The picture for a screen reader: its outline as a list, and a line that announces the keyboard's selection.

import { h } from "../../dom/elements.ts";
import type { Graph, Summary } from "../../engine/protocol.ts";
import { outlineOf } from "../outline.ts";
import type { Target } from "../target.ts";

/** The list is rebuilt once the picture rests, so that typing and scrubbing do not pay for it. */
const REST_MILLISECONDS = 200;

export class Reader {
  readonly outline = h("ul", { class: "picture-outline", "aria-label": "Outline of the picture" });
  readonly status = h("div", { class: "picture-status", "aria-live": "polite" });
  private timer = 0;
  private current: { graph: Graph; summary: Summary | null } | undefined;

  constructor(signal: AbortSignal) {
    signal.addEventListener("abort", () => clearTimeout(this.timer));
  }

  get isVisible(): boolean {
    return this.outline.hasAttribute("data-visible");
  }

  toggle(): void {
    // A list that scrolls must be within reach of the keyboard.
    if (this.outline.toggleAttribute("data-visible")) this.outline.tabIndex = 0;
    else this.outline.removeAttribute("tabindex");
  }

  update(graph: Graph, summary: Summary | null): void {
    this.current = { graph, summary };
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => {
      const item = (text: string) => h("li", {}, text);
      const entries = outlineOf(graph, summary).map(({ heading, slots }) =>
        h("li", {}, heading, slots.length > 0 ? h("ul", {}, ...slots.map(item)) : ""),
      );
      this.outline.replaceChildren(...entries);
    }, REST_MILLISECONDS);
  }

  announce({ box, cell }: Target): void {
    const entry =
      this.current && outlineOf(this.current.graph, this.current.summary).find(({ id }) => id === box.subject.id);
    this.status.textContent = (cell ? entry?.slots[box.cells.indexOf(cell)] : entry?.heading) ?? "";
  }
}
