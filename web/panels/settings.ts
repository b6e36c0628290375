// The panel for all that a run depends on besides its source and input.

import { button, h } from "../dom/elements.ts";
import { DEFAULT_SETTINGS, type Language, type Settings } from "../engine/protocol.ts";
import { configure } from "../state/changes.ts";
import { formatCount } from "../state/wording.ts";
import type { Panel } from "./panel.ts";

const LANGUAGES: Record<Language, string> = { javascript: "JavaScript", par: "Block language" };
const STEP_LIMITS = [10_000, 100_000, 1_000_000, DEFAULT_SETTINGS.maxSteps, 50_000_000];
const LARGEST_SEED = 2 ** 32 - 1;

const field = (name: string, control: HTMLElement, hint?: string, extra?: HTMLElement) =>
  h(
    "div",
    { class: "field" },
    h("div", { class: "row" }, h("label", {}, h("span", {}, name), control), extra),
    hint && h("p", { class: "hint" }, hint),
  );

export const settingsPanel: Panel = {
  id: "settings",
  title: "Settings",
  icon: "settings",
  mount(host, { store }) {
    const set = (settings: Partial<Settings>) => store.update(configure(settings));
    const language = h(
      "select",
      { onchange: () => set({ language: language.value as Language }) },
      ...Object.entries(LANGUAGES).map(([value, name]) => h("option", { value }, name)),
    );
    const seed = h("input", {
      type: "number",
      required: true,
      min: 0,
      max: LARGEST_SEED,
      oninput: () => seed.validity.valid && set({ seed: seed.valueAsNumber }),
      onchange: () => seed.reportValidity(),
    });
    const schedule = h("input", {
      type: "text",
      spellcheck: "false",
      placeholder: "None",
      onchange: () => set({ schedule: schedule.value.trim() }),
    });
    const maxSteps = h(
      "select",
      { onchange: () => set({ maxSteps: Number(maxSteps.value) }) },
      ...STEP_LIMITS.map((value) => h("option", { value }, formatCount(value))),
    );
    const nextSeed = () => set({ seed: (store.state.settings.seed + 1) % (LARGEST_SEED + 1) });

    host.append(
      field("Language", language),
      field(
        "Seed",
        seed,
        "Decides what Math.random() gives and how threads take turns. The same seed gives the same run.",
        button({ label: "Next seed", class: "outlined", run: nextSeed }),
      ),
      field(
        "Schedule",
        schedule,
        "The first turns that the threads take. The seed decides the rest.",
        button({ label: "Clear", class: "outlined", run: () => set({ schedule: "" }) }),
      ),
      field("Step limit", maxSteps, "A run stops here, so that an endless loop can still be looked at."),
    );
    store.watch(
      (state) => [state.settings],
      ({ settings }) => {
        language.value = settings.language;
        if (seed.valueAsNumber !== settings.seed) seed.valueAsNumber = settings.seed;
        schedule.value = settings.schedule;
        maxSteps.value = String(settings.maxSteps);
      },
    );
  },
};
