// The panel of rules: the chosen rules' applications one at a time, each with the state before and after.

import { button, fill, h, setAvailable, setText } from "../dom/elements.ts";
import { save } from "../dom/save.ts";
import type { Application } from "../engine/protocol.ts";
import { Chooser } from "../rules/chooser.ts";
import { toMarkdown } from "../rules/markdown.ts";
import { drawStates } from "../rules/states.ts";
import { Tour } from "../rules/tour.ts";
import { currentStep, type Stepper } from "../state/state.ts";
import { formatCount } from "../state/wording.ts";
import type { Panel } from "./panel.ts";

const MOST_EXPORTED = 200;

const title = ({ rule, index }: Application) => `${rule} (no. ${formatCount(index + 1)})`;

function drawApplication(tour: Tour, kept: Application | null): (HTMLElement | false)[] {
  const { current } = tour;
  if (!current) {
    const reason =
      tour.chosen.length === 0 ? "Tick some rules, or pick a preset." : "This run applies none of the chosen rules.";
    return [
      h("p", { class: "vacant" }, tour.progress < 1 && tour.chosen.length > 0 ? "Looking for the first one…" : reason),
    ];
  }
  const { rule, place, thread, before, after } = current;
  const text = tour.rules.find(({ name }) => name === rule);
  const where = [place && `line ${place.line}`, thread !== "0" && `thread ${thread}`].filter(Boolean).join(", ");
  return [
    h("h3", {}, h("code", {}, rule), " ", h("span", { class: "hint" }, where)),
    h("p", {}, text?.words),
    h("p", { class: "hint statement" }, text?.statement),
    kept && kept.index !== current.index
      ? drawStates(
          { title: `After ${title(kept)}`, cells: kept.after },
          { title: `After ${title(current)}`, cells: after },
        )
      : drawStates({ title: "Before", cells: before }, { title: "After", cells: after }),
  ];
}

export const rulesPanel: Panel = {
  id: "rules",
  title: "Rules",
  icon: "rules",
  mount(host, bench, isOpen) {
    const { store } = bench;
    const chooser = new Chooser(bench);
    const tour = new Tour(bench, draw);
    const stepper: Stepper = { label: "rules", move: (step, direction) => tour.move(step, direction) };
    /** The application that others are compared with. */
    let kept: Application | null = null;
    let drawn: unknown[] = [];

    const by = (offset: number) => () => tour.go((tour.current?.index ?? 0) + offset);
    const previous = button({ label: "Previous", title: "Previous application", class: "outlined", run: by(-1) });
    const next = button({ label: "Next", title: "Next application", class: "outlined", run: by(1) });
    const number = h("input", {
      type: "number",
      min: 1,
      "aria-label": "Application",
      onchange: () => tour.go(number.valueAsNumber - 1 || 0),
    });
    const tally = h("span", { class: "hint", role: "status" });
    const navigation = h("div", { class: "rule-bar" }, previous, next, number, tally);
    const detail = h("div", { class: "application" });

    const option = (label: string, change: (isOn: boolean) => void) => {
      const box = h("input", { type: "checkbox", onchange: () => change(box.checked) });
      return { box, label: h("label", {}, box, label) };
    };
    const comparing = option("Compare others with this one", (isOn) => keep(isOn ? tour.current : null));
    const stepping = option("Step keys move by these rules", (isOn) =>
      store.update({ stepper: isOn ? stepper : null }),
    );
    const exporter = (label: string, joined: boolean) =>
      button({
        label,
        title: `Markdown with Mermaid diagrams, of up to ${MOST_EXPORTED} applications`,
        class: "outlined",
        async run() {
          const excerpt = await tour.excerpt(MOST_EXPORTED);
          if (excerpt) save("rules.md", new Blob([toMarkdown(excerpt, joined)], { type: "text/markdown" }));
        },
      });
    const options = h("div", { class: "rule-bar" }, comparing.label, stepping.label);
    const exports = h(
      "div",
      { class: "rule-bar" },
      exporter("Export each", false),
      exporter("Export as a chain", true),
    );
    fill(host, chooser.element, navigation, detail, options, exports);

    function keep(application: Application | null): void {
      kept = application;
      comparing.box.checked = kept !== null;
      draw();
    }

    function draw(): void {
      const { current, length, total, progress, chosen } = tour;
      chooser.draw(tour.rules, tour.counts, chosen);
      for (const part of [navigation, options, exports]) part.hidden = !current;
      setAvailable(previous, (current?.index ?? 0) > 0);
      setAvailable(next, (current?.index ?? 0) < length - 1);
      const counting = progress < 1 ? `, counted to ${Math.floor(100 * progress)}%` : "";
      setText(tally, `of ${formatCount(length)} (${formatCount(total)} with all rules${counting})`);
      // Drawing the same states again would close the cells that the learner has opened.
      const shown = [current, kept, !current && chosen.join(), !current && progress < 1];
      if (shown.every((part, index) => part === drawn[index])) return;
      drawn = shown;
      Object.assign(number, { max: length, value: (current?.index ?? 0) + 1 });
      fill(detail, ...drawApplication(tour, kept));
    }

    const isLive = (state = store.state) => isOpen(state) && state.phase === "current";
    store.watch(
      (state) => [state.run, isLive(state)],
      (state) => isLive(state) && tour.count(isLive),
    );
    store.watch(
      (state) => [state.run, state.rules],
      () => keep(null),
    );
    store.watch(
      (state) => [state.rules],
      (state) => isLive(state) && tour.follow(true),
    );
    store.watch(
      (state) => [currentStep(state)],
      (state) => isLive(state) && tour.follow(),
    );
    store.watch(
      (state) => [state.stepper, isOpen(state)],
      (state) => {
        stepping.box.checked = state.stepper === stepper;
        if (stepping.box.checked && !isOpen(state)) store.update({ stepper: null });
      },
    );
  },
};
