// The panel of threads: what each does at the current step, the locks, a deadlock's cycle, and who goes next.

import { button, type Child, fill, h, setText } from "../../dom/elements.ts";
import type { ThreadState, Threads } from "../../engine/protocol.ts";
import { waitText } from "../../engine/thread-wording.ts";
import { configure, goTo } from "../../state/changes.ts";
import { currentStep } from "../../state/state.ts";
import { countOf } from "../../state/wording.ts";
import type { Workbench } from "../../state/workbench.ts";
import type { Panel } from "../panel.ts";
import { mayHaveThreads, threadName } from "./common.ts";
import { createRaceList } from "./races.ts";

const MOST_THREADS = 30;

type Choose = (thread: string, midway: boolean) => void;

function activity({ running, line, waiting }: ThreadState): string {
  const where = line === null ? "" : ` on line ${line}`;
  if (waiting) return waitText(waiting) + (line === null ? "" : ` (line ${line})`);
  if (running) return `runs${where}`;
  return line === null ? "is ready" : `is paused${where}`;
}

function threadRow(thread: ThreadState, canCutIn: boolean, choose: Choose | null): HTMLElement {
  const { name, running, waiting } = thread;
  const choice = (label: string, title: string, midway: boolean) =>
    choose && !running && !waiting && button({ label, title, class: "outlined", run: () => choose(name, midway) });
  return h(
    "li",
    { "aria-current": running && "true" },
    threadName(name),
    h("span", { class: "activity" }, ` ${activity(thread)}`),
    choice("Go next", `Let thread ${name} take this step`, false),
    canCutIn && choice("Cut in", `Let thread ${name} in just before the running statement assigns`, true),
  );
}

function cycleSection({ threads, cycle }: Threads): Child[] {
  const waits = cycle.slice(0, MOST_THREADS).map((member) => {
    const waiting = threads.find(({ name }) => name === member)?.waiting;
    return h("li", {}, threadName(member), waiting && ` ${waitText(waiting)}`);
  });
  if (waits.length === 0) return [];
  return [
    h("h3", {}, "Deadlock"),
    h("p", { class: "hint" }, "Each waits for the next, and the last for the first."),
    h("ol", { class: "rows cycle", "aria-label": "Deadlock" }, ...waits),
  ];
}

function lockSection({ locks }: Threads): Child[] {
  const rows = locks.map(({ name, holder, depth, waiting }) => {
    const times = depth > 1 ? ` ${depth} times` : "";
    const wanted = waiting.length > 0 ? `, wanted by ${waiting.slice(0, MOST_THREADS).join(", ")}` : "";
    return h("li", {}, h("code", {}, name), h("span", { class: "hint" }, ` held${times} by ${holder}${wanted}`));
  });
  return [
    h("h3", {}, "Locks"),
    rows.length > 0
      ? h("ul", { class: "rows", "aria-label": "Locks" }, ...rows)
      : h("p", { class: "vacant" }, "None held"),
  ];
}

function createScheduleRow(bench: Workbench, host: HTMLElement, isOpen: Parameters<Panel["mount"]>[2]): HTMLElement {
  const [text, problem] = [h("code"), h("p", { class: "hint failure", role: "alert" })];
  const run = () => {
    host.focus();
    bench.store.update(configure({ schedule: "" }));
  };
  const clear = button({ label: "Clear", title: "Leave the order to the seed", class: "outlined", run });
  bench.store.watch(
    (state) => [state.settings.schedule, state.settings.seed],
    ({ settings: { schedule, seed } }) => {
      setText(text, schedule || `chosen by seed ${seed}`);
      clear.hidden = !schedule;
    },
  );
  bench.follow(
    "scheduleProblem",
    (state) => (isOpen(state) ? { schedule: state.settings.schedule } : null),
    (message) => setText(problem, message ?? ""),
  );
  return h("div", {}, h("div", { class: "row schedule" }, text, clear), problem);
}

export const threadsPanel: Panel = {
  id: "threads",
  title: "Threads",
  icon: "threads",
  offered: mayHaveThreads,
  mount(host, bench, isOpen) {
    const { store } = bench;
    const choose: Choose = async (thread, midway) => {
      const step = currentStep(store.state);
      // The button is about to go.
      host.focus();
      const schedule = await bench.engine.view("divert", { step, thread, midway });
      if (!schedule) return;
      store.update((state) => ({ ...configure({ schedule })(state), ...goTo(step + Number(midway))(state) }));
    };
    const now = h("div", { class: "threads-now" });
    host.append(
      now,
      h("h3", {}, "Races in this run"),
      createRaceList(bench, isOpen),
      h("h3", {}, "Schedule"),
      createScheduleRow(bench, host, isOpen),
    );

    bench.follow(
      "threads",
      (state) => (isOpen(state) && state.scene ? { step: state.scene.step } : null),
      (standing) => {
        const { threads, canCutIn } = standing;
        const isAtEnd = store.state.scene?.moment.kind === "end";
        const shown = threads.filter(({ running }, index) => running || index < MOST_THREADS);
        const rows = shown.map((thread) => threadRow(thread, canCutIn, isAtEnd ? null : choose));
        fill(
          now,
          ...cycleSection(standing),
          h("h3", {}, "At this step"),
          rows.length > 0
            ? h("ul", { class: "rows thread-rows", "aria-label": "Threads at this step" }, ...rows)
            : h("p", { class: "vacant" }, "All have ended. Step back to choose who goes next."),
          threads.length > shown.length &&
            h("p", { class: "hint" }, `and ${countOf(threads.length - shown.length, "more thread")}`),
          ...lockSection(standing),
        );
      },
    );
  },
};
