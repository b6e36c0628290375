// The timeline: the step buttons in both directions, play, and a slider over the whole run.

import { button, h, setAvailable, setText } from "../dom/elements.ts";
import { icon } from "../dom/icons.ts";
import type { Move } from "../engine/protocol.ts";
import { goTo } from "../state/changes.ts";
import { keyName, MOVES, type MoveCommand } from "../state/commands.ts";
import { currentStep, type State } from "../state/state.ts";
import { formatCount } from "../state/wording.ts";
import type { Workbench } from "../state/workbench.ts";

const PLAY_MILLISECONDS = 600;

const lastStep = (state: State) => state.scene?.steps ?? 0;

/** `below` lies under the slider and is as wide, so that what is drawn there lines up with it. */
export function createTimeline(bench: Workbench, below: HTMLElement): HTMLElement {
  const { store } = bench;
  const moveButton = (direction: Move["direction"]) => (command: MoveCommand) =>
    button({
      label: command[direction],
      title: `${command[direction]} (${keyName(command.key, direction)})`,
      icon: command.icon,
      iconOnly: command.by !== "into",
      class: `${direction} by-${command.by}`,
      run() {
        store.update({ playing: false });
        void bench.move(direction, command.by);
      },
    });
  const back = MOVES.map(moveButton("back")).reverse();
  const forward = MOVES.map(moveButton("forward"));

  const slider = h("input", {
    type: "range",
    class: "slider",
    min: 0,
    "aria-label": "Step of the run",
    oninput: () => store.update((state) => ({ ...goTo(slider.valueAsNumber)(state), playing: false })),
  });
  const position = h("span", { class: "position" });
  const stepper = h("span", { class: "chip" });

  store.watch(
    (state) => [currentStep(state), lastStep(state), state.stepper],
    (state) => {
      const [step, steps] = [currentStep(state), lastStep(state)];
      const text = `${formatCount(step)} of ${formatCount(steps)}`;
      slider.max = String(steps);
      slider.value = String(step);
      slider.setAttribute("aria-valuetext", `Step ${text}`);
      slider.style.setProperty("--done", String(steps ? step / steps : 0));
      setText(position, text);
      // Room for the longest text, so that the slider keeps its length while it is dragged.
      position.style.minWidth = `${2 * Math.max(3, formatCount(steps).length) + 3}ch`;
      for (const element of back) setAvailable(element, step > 0);
      for (const element of forward) setAvailable(element, step < steps);
      stepper.hidden = !state.stepper;
      setText(stepper, state.stepper ? `Stepping by ${state.stepper.label}` : "");
    },
  );

  return h(
    "div",
    { class: "timeline", role: "group", "aria-label": "Timeline" },
    h("div", { class: "transport" }, ...back, ...forward, playButton(bench), stepper),
    slider,
    position,
    below,
  );
}

function playButton(bench: Workbench): HTMLElement {
  const { store } = bench;
  const atEnd = () => currentStep(store.state) >= lastStep(store.state);
  const play = button({
    label: "Play",
    icon: "play",
    iconOnly: true,
    class: "play",
    run() {
      if (!store.state.playing && atEnd()) store.update(goTo(0));
      store.update(({ playing }) => ({ playing: !playing }));
    },
  });
  let timer: ReturnType<typeof setInterval> | undefined;
  store.watch(
    (state) => [state.playing],
    ({ playing }) => {
      play.setAttribute("aria-pressed", String(playing));
      play.firstChild?.replaceWith(icon(playing ? "pause" : "play"));
      clearInterval(timer);
      if (!playing) return;
      timer = setInterval(async () => {
        await bench.move("forward", "into");
        if (atEnd() || store.state.arrival) store.update({ playing: false });
      }, PLAY_MILLISECONDS);
    },
  );
  return play;
}
