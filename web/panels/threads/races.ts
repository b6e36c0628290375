// The races of the run on show: fetching them, and listing them with a way to each access.

import { button, fill, h } from "../../dom/elements.ts";
import type { Access, Race, Views } from "../../engine/protocol.ts";
import { goTo } from "../../state/changes.ts";
import type { State } from "../../state/state.ts";
import type { Workbench } from "../../state/workbench.ts";
import { hasThreadedRun } from "./common.ts";

type Races = Views["races"]["response"];

const MOST_RACES = 20;

/** Keeps `draw` supplied with the races of each run. It gets null while there is no run to speak of. */
export function followRaces(bench: Workbench, wanted: (state: State) => boolean, draw: (races: Races | null) => void) {
  const isWanted = (state: State) => wanted(state) && hasThreadedRun(state);
  bench.store.watch(
    (state) => [state.run, isWanted(state)],
    async (state) => {
      if (!isWanted(state)) return draw(null);
      for await (const races of bench.engine.slices("races", {})) {
        if (!isWanted(bench.store.state)) return;
        if (!races.searching) return draw(races);
      }
    },
  );
}

export function createRaceList(bench: Workbench, isOpen: (state: State) => boolean): HTMLElement {
  const accessButton = (name: string, { thread, writes, step, place }: Access) =>
    button({
      label: `${thread} ${writes ? "writes" : "reads"} on line ${place.line}`,
      class: "outlined",
      run() {
        const reason = `Thread ${thread} ${writes ? "wrote" : "read"} ${name} on line ${place.line}`;
        bench.store.update(goTo(step, { reason, place }));
      },
    });
  const row = ({ name, accesses: [first, second] }: Race) =>
    h("li", {}, h("code", {}, name), accessButton(name, first), "then", accessButton(name, second));

  const list = h("div");
  followRaces(bench, isOpen, (found) => {
    if (!found) return list.toggleAttribute("inert", true);
    const { races, gaveUp } = found;
    list.toggleAttribute("inert", false);
    fill(
      list,
      races.length > 0
        ? h("ul", { class: "rows races", "aria-label": "Races in this run" }, ...races.slice(0, MOST_RACES).map(row))
        : h("p", { class: "vacant" }, "None: locks and joins order all that the threads share."),
      races.length > MOST_RACES && h("p", { class: "hint" }, `and ${races.length - MOST_RACES} more`),
      gaveUp && h("p", { class: "hint" }, "The run is too large to search to its end."),
    );
  });
  return list;
}
