// The Explore panel: while it is open, it searches each version of the program for every outcome.

import { button, fill, h, setText } from "../../dom/elements.ts";
import type { Exploration, Outcome } from "../../engine/protocol.ts";
import { linesOf, outcomeTitle, verdict } from "../../engine/thread-wording.ts";
import { configure, goTo } from "../../state/changes.ts";
import { matchesSource, type State } from "../../state/state.ts";
import { countOf, formatCount } from "../../state/wording.ts";
import type { Workbench } from "../../state/workbench.ts";
import type { Panel } from "../panel.ts";
import { mayHaveThreads } from "./common.ts";
import { createRaceList } from "./races.ts";

const MOST_OUTCOMES = 200;
const MOST_LINES = 8;
const MOST_CHARACTERS = 400;

/** All that the outcomes depend on, which the schedule is not part of. */
const subjectOf = ({ document, source, settings: { language, seed, input, maxSteps } }: State) => [
  document,
  source,
  language,
  seed,
  input,
  maxSteps,
];

/** Its end, where outcomes differ most often. */
function excerpt(output: string): string {
  const whole = output.replace(/\n$/, "");
  const end = whole.slice(-MOST_CHARACTERS).split("\n").slice(-MOST_LINES).join("\n");
  return end.length < whole.length ? `…${end}` : end;
}

class OutcomeList {
  readonly element = h("ul", { class: "outcomes", "aria-label": "Outcomes" });
  /** By status and output. A row stays while the search goes on, so that it can be clicked and keeps the focus. */
  readonly #rows = new Map<string, { row: HTMLElement; schedule: string }>();

  constructor(private readonly bench: Workbench) {
    bench.store.watch(
      (state) => [state.settings.schedule],
      () => this.#markChosen(),
    );
  }

  show(outcomes: readonly Outcome[]): void {
    const keys = outcomes.map(({ status, output }) => `${status} ${output}`);
    for (const [key, { row }] of this.#rows) {
      if (keys.includes(key)) continue;
      row.remove();
      this.#rows.delete(key);
    }
    outcomes.forEach((outcome, index) => {
      const key = keys[index] as string;
      const row = this.#rows.get(key)?.row ?? this.#row(key, outcome);
      if (!row.isConnected) this.element.insertBefore(row, this.element.children[index] ?? null);
      this.#rows.set(key, { row, schedule: outcome.schedule });
    });
    this.#markChosen();
  }

  #row(key: string, outcome: Outcome): HTMLElement {
    const open = () => {
      const schedule = this.#rows.get(key)?.schedule ?? "";
      this.bench.store.update((state) => ({ ...configure({ schedule })(state), ...goTo(null)(state) }));
    };
    return h(
      "li",
      {},
      h(
        "button",
        { type: "button", class: `outcome ${outcome.status}`, title: "Open a run that ends like this", onclick: open },
        h("b", {}, outcomeTitle(outcome)),
        outcome.output ? h("code", {}, excerpt(outcome.output)) : h("span", { class: "hint" }, "with no output"),
        outcome.detail && h("span", { class: "hint detail" }, excerpt(outcome.detail)),
      ),
    );
  }

  #markChosen(): void {
    const chosen = this.bench.store.state.settings.schedule;
    for (const { row, schedule } of this.#rows.values()) {
      row.firstElementChild?.setAttribute("aria-pressed", String(schedule === chosen));
    }
  }
}

export const explorePanel: Panel = {
  id: "explore",
  title: "Explore",
  icon: "explore",
  offered: mayHaveThreads,
  mount(host, bench, isOpen) {
    const { store } = bench;
    const summary = h("p", { class: "explore-summary", role: "status" });
    const [counts, more, races] = [h("span", { class: "hint" }), h("p", { class: "hint" }), h("div")];
    const progress = h("progress", { "aria-label": "Searching" });
    const outcomes = new OutcomeList(bench);
    /** "due" until there is a run to start from. */
    let phase: "due" | "searching" | "stopped" | "done" = "due";
    /** Tells the search under way from those before it. */
    let serial = 0;

    const setPhase = (next: typeof phase, text: string) => {
      phase = next;
      serial++;
      setText(summary, text);
      if (next === "done" && toggle.matches(":focus")) host.focus();
      progress.hidden = next !== "searching";
      toggle.hidden = next !== "searching" && next !== "stopped";
      setText(toggle.lastElementChild as Element, next === "searching" ? "Cancel" : "Go on");
    };
    const stop = () => setPhase("stopped", "Stopped early, so there may be other outcomes.");
    const toggle = button({
      label: "Cancel",
      class: "outlined",
      run: () => (phase === "searching" ? stop() : search()),
    });

    const draw = (found: Exploration | null) => {
      outcomes.show(found?.outcomes ?? []);
      setText(counts, found ? `${countOf(found.outcomeTotal, "outcome")} in ${countOf(found.states, "state")}` : "");
      const hidden = found ? found.outcomeTotal - found.outcomes.length : 0;
      setText(more, hidden > 0 ? `and ${formatCount(hidden)} more` : "");
      const rows = (found?.races ?? []).map(({ name, lines }) =>
        h("li", {}, h("code", {}, name), h("span", { class: "hint" }, ` ${linesOf(lines)}`)),
      );
      const title = "Races under some schedule";
      fill(
        races,
        ...(rows.length > 0 ? [h("h3", {}, title), h("ul", { class: "rows", "aria-label": title }, ...rows)] : []),
      );
    };

    async function search() {
      setPhase("searching", "Trying the schedules…");
      const own = serial;
      for await (const found of bench.engine.slices("explore", { maxStates: null, shown: MOST_OUTCOMES })) {
        if (own !== serial) return;
        draw(found);
        if (!found.searching) return setPhase("done", verdict(found));
        if (!isOpen(store.state)) return setPhase("due", "");
      }
      // Another schedule was opened, and the engine has dropped the search with the run.
      if (own === serial) stop();
    }

    host.append(
      summary,
      h("div", { class: "row explore-progress" }, counts, progress, toggle),
      outcomes.element,
      more,
      h("h3", {}, "Races in this run"),
      createRaceList(bench, isOpen),
      races,
    );
    store.watch(subjectOf, () => {
      setPhase("due", "Waiting for a program that runs.");
      draw(null);
    });
    store.watch(
      (state) => [...subjectOf(state), isOpen(state), matchesSource(state)],
      (state) => void (phase === "due" && isOpen(state) && matchesSource(state) && search()),
    );
  },
};
