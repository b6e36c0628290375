// The picture, under a caption that says which moment it shows.

import { button, h, setAvailable, setText } from "../dom/elements.ts";
import type { Move } from "../engine/protocol.ts";
import { PictureView } from "../picture/view.ts";
import { toggleWatchpoint } from "../state/changes.ts";
import { keyName, VISIT_KEY } from "../state/commands.ts";
import { isStale, type Watchpoint } from "../state/state.ts";
import { caption, formatCount, watchableSlots } from "../state/wording.ts";
import type { Workbench } from "../state/workbench.ts";

export function mountStage(stage: HTMLElement, bench: Workbench, hasCursor: boolean): PictureView {
  const { store } = bench;
  const host = h("div", { class: "picture" });
  stage.append(createCaption(bench, hasCursor), host);

  // `next` alone says little once the picture is out of sight.
  const fullyNamed = (slot: Watchpoint) => {
    const { scene } = store.state;
    return (scene && watchableSlots(scene.graph).find(({ location }) => location === slot.location)) ?? slot;
  };
  const picture = new PictureView(host, {
    onFold: (fold) => store.update({ fold }),
    onPins: (pins) => store.update({ pins }),
    onObject: (id) => void bench.showOrigin(id),
    onSlot: ({ location, name }) => void bench.showLastWrite(location, name),
    onWatch: (slot) => store.update(toggleWatchpoint(fullyNamed(slot))),
  });

  store.watch(
    (state) => [state.document],
    () => picture.reset(),
  );
  store.watch(
    (state) => [state.scene, state.watchpoints, isStale(state)],
    (state) => {
      if (!state.scene) return;
      const { graph, summary } = state.scene;
      const watched = state.watchpoints.map(({ location }) => location);
      picture.show(graph, { stale: isStale(state), pins: state.pins, summary, watched });
    },
  );
  store.watch(
    (state) => [state.appearance],
    () => picture.refreshTheme(),
  );
  return picture;
}

function createCaption(bench: Workbench, hasCursor: boolean): HTMLElement {
  const { store } = bench;
  const visitButton = (direction: Move["direction"], label: string) =>
    button({
      label,
      title: `${label} (${keyName(VISIT_KEY, direction)})`,
      icon: "next",
      iconOnly: true,
      class: direction,
      run: () => void bench.moveByVisit(direction),
    });
  const previous = visitButton("back", "Previous visit of this line");
  const next = visitButton("forward", "Next visit of this line");
  const count = h("span");
  const visits = h("span", { class: "visits" }, previous, count, next);
  const text = h("span", { class: "caption-text" });
  const summary = button({
    label: "Summary",
    title: "Show all that the cursor's line added and removed, over the final picture",
    icon: "summary",
    class: "summary",
    run: () => store.update((state) => ({ summary: !state.summary, arrival: null })),
  });
  const bar = h("div", { class: "caption" }, text, visits, hasCursor && summary);

  store.watch(
    (state) => [state.scene, isStale(state), state.summary],
    (state) => {
      // Steps are announced. The cursor's moves are not: the editor is already speaking.
      text.setAttribute("aria-live", state.focus.kind === "step" ? "polite" : "off");
      setText(text, caption(state));
      bar.classList.toggle("stale", isStale(state));
      summary.setAttribute("aria-pressed", String(state.summary));
      const found = state.scene?.found;
      visits.hidden = !found || found.visits < 2;
      if (!found) return;
      setText(count, `visit ${formatCount(found.visit)} of ${formatCount(found.visits)}`);
      setAvailable(previous, found.visit > 1);
      setAvailable(next, found.visit < found.visits);
    },
  );
  return bar;
}
