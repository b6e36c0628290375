// A lane under the timeline for each thread: thin while it is alive, solid where it runs, dotted where it waits.

import { fill, h } from "../../dom/elements.ts";
import type { Lane, Steps } from "../../engine/protocol.ts";
import { goTo } from "../../state/changes.ts";
import { currentStep } from "../../state/state.ts";
import { countOf } from "../../state/wording.ts";
import type { Addition } from "../panel.ts";
import { colourOf, mayHaveThreads } from "./common.ts";

const MOST_LANES = 12;
const COLUMNS = 400;

function drawLane({ thread, life, steps, runs, waits }: Lane, total: number): HTMLElement {
  const percent = (count: number) => `${(100 * count) / Math.max(1, total)}%`;
  const span = (kind: string) => (range: Steps) =>
    h("i", { class: kind, style: `left: ${percent(range[0])}; width: ${percent(range[1] - range[0])}` });
  const label = `Thread ${thread} takes ${countOf(steps, "step")} between steps ${life[0]} and ${life[1]}`;
  return h(
    "div",
    { class: "lane", style: colourOf(thread), role: "img", "aria-label": label, title: label },
    span("life")(life),
    ...waits.map(span("wait")),
    ...runs.map(span("run")),
    h("span", { class: "lane-name" }, thread),
  );
}

export const lanesAddition: Addition = (bench, underTimeline) => {
  const { store } = bench;
  const seek = ({ clientX, buttons }: PointerEvent) => {
    if (buttons !== 1) return;
    const [{ left, width }, steps] = [lanes.getBoundingClientRect(), store.state.scene?.steps ?? 0];
    const step = Math.max(0, Math.min(steps, Math.floor(((clientX - left) / width) * steps)));
    store.update((state) => ({ ...goTo(step)(state), playing: false }));
  };
  const lanes: HTMLElement = h("div", {
    class: "lanes",
    role: "group",
    "aria-label": "Lanes of the threads",
    hidden: true,
    onpointerdown(event) {
      lanes.setPointerCapture(event.pointerId);
      seek(event);
    },
    onpointermove: (event) => lanes.hasPointerCapture(event.pointerId) && seek(event),
  });
  underTimeline.append(lanes);

  bench.follow(
    "lanes",
    (state) => (mayHaveThreads(state) ? { most: MOST_LANES, columns: COLUMNS } : null),
    ({ lanes: shown, omitted, steps }) => {
      lanes.hidden = shown.length === 0;
      lanes.classList.toggle("crowded", shown.length > MOST_LANES / 2);
      const rest = omitted > 0 && h("p", { class: "hint" }, `and ${countOf(omitted, "more thread")}`);
      fill(lanes, ...shown.map((lane) => drawLane(lane, steps)), rest);
    },
  );
  store.watch(
    (state) => [mayHaveThreads(state), currentStep(state), state.scene?.steps],
    (state) => {
      if (!mayHaveThreads(state)) lanes.hidden = true;
      lanes.style.setProperty("--done", String(currentStep(state) / (state.scene?.steps || 1)));
    },
  );
};
