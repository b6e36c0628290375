// The panel of the event loop: the call stack, the microtasks and the timers at the current step.

import { fill, h } from "../dom/elements.ts";
import type { Task } from "../engine/protocol.ts";
import { formatCount } from "../state/wording.ts";
import type { Panel } from "./panel.ts";

const ASYNCHRONOUS = /\b(async|await|Promise|queueMicrotask|nextTick|set(Timeout|Interval|Immediate))\b/;
const MOST_FRAMES = 8;

function queue(name: string, hint: string, items: { label: string; detail: string }[], total: number): HTMLElement[] {
  const rows = items.map(({ label, detail }) =>
    h("li", {}, h("code", {}, label), h("span", { class: "hint" }, detail)),
  );
  if (total > items.length) rows.push(h("li", { class: "hint" }, `and ${formatCount(total - items.length)} more`));
  return [
    h("h3", {}, name),
    h("p", { class: "hint" }, hint),
    total > 0 ? h("ol", { class: "rows queue", "aria-label": name }, ...rows) : h("p", { class: "vacant" }, "Empty"),
  ];
}

const lineOf = ({ line }: Task) => (line === null ? [] : [`line ${line}`]);

export const queuesPanel: Panel = {
  id: "queues",
  title: "Queues",
  icon: "queues",
  offered: ({ source }) => ASYNCHRONOUS.test(source),
  mount(host, bench, isOpen) {
    bench.follow(
      "queues",
      (state) => (isOpen(state) && state.scene ? { step: state.scene.step } : null),
      ({ now, microtasks, microtaskTotal, timers, timerTotal }) => {
        const { scene } = bench.store.state;
        const calls = scene?.graph.frames.slice(1).filter(({ thread }) => thread === scene.moment.thread) ?? [];
        const stack = calls.slice(-MOST_FRAMES).map(({ name }) => ({ label: name, detail: "" }));
        fill(
          host,
          ...queue("Calls under way", "These end before anything below can start.", stack.reverse(), calls.length),
          ...queue(
            "Microtasks",
            "These all run before the next timer.",
            microtasks.map((task) => ({ label: task.label, detail: lineOf(task).join() })),
            microtaskTotal,
          ),
          ...queue(
            "Timers",
            `The clock stands at ${formatCount(now)} ms.`,
            timers.map((task) => ({
              label: task.label,
              detail: [...lineOf(task), `at ${formatCount(task.due)} ms`].join(", "),
            })),
            timerTotal,
          ),
        );
      },
    );
  },
};
