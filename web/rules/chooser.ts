// The list of rules with their counts, and the presets.

import { button, fill, h, setText } from "../dom/elements.ts";
import type { RuleText } from "../engine/protocol.ts";
import { formatCount } from "../state/wording.ts";
import type { Workbench } from "../state/workbench.ts";

const PRESETS: Record<string, string[]> = {
  Imperative: ["declare", "assign", "ifTrue", "ifFalse", "while"],
  Functions: ["createClosure", "application", "return"],
  Objects: ["new", "createObject", "getField", "setField", "application"],
  Async: ["await", "resume", "yield", "settle", "runJob"],
  Threads: ["spawn", "join", "acquire", "release", "assign"],
};

export class Chooser {
  readonly element: HTMLElement;
  readonly #summary = h("summary");
  readonly #list = h("div", { class: "rule-list", role: "group", "aria-label": "Rules" });
  readonly #rows = new Map<string, { label: HTMLElement; box: HTMLInputElement; count: HTMLElement }>();

  constructor(private readonly bench: Workbench) {
    const preset = ([label, rules]: [string, string[]]) =>
      button({ label, class: "outlined", run: () => bench.store.update({ rules }) });
    const presets = h(
      "div",
      { class: "presets", role: "group", "aria-label": "Presets" },
      ...Object.entries(PRESETS).map(preset),
    );
    this.element = h(
      "details",
      { class: "chooser", open: bench.store.state.rules.length === 0 },
      this.#summary,
      presets,
      this.#list,
    );
  }

  /** A rule that the run never applies is listed only while it is chosen. */
  draw(rules: readonly RuleText[], counts: readonly number[], chosen: readonly string[]): void {
    if (this.#rows.size === 0) fill(this.#list, ...rules.map((rule) => this.#row(rule)));
    for (const [index, { name }] of rules.entries()) {
      const row = this.#rows.get(name);
      if (!row) continue;
      row.box.checked = chosen.includes(name);
      row.label.hidden = !row.box.checked && !counts[index];
      setText(row.count, formatCount(counts[index] ?? 0));
    }
    setText(this.#summary, chosen.length > 0 ? `Rules: ${chosen.join(", ")}` : "Choose the rules to watch");
  }

  #row({ name, words }: RuleText): HTMLElement {
    const toggle = () =>
      this.bench.store.update(({ rules }) => ({
        rules: rules.includes(name) ? rules.filter((other) => other !== name) : [...rules, name],
      }));
    const [box, count] = [h("input", { type: "checkbox", onchange: toggle }), h("span", { class: "hint" })];
    const label = h("label", { title: words }, box, h("code", {}, name), " ", count);
    this.#rows.set(name, { label, box, count });
    return label;
  }
}
