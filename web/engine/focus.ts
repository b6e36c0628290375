// Which step to show: turns "where the learner is looking" into a step of the current run.

import type { Engine, Visit } from "./protocol.ts";

/** One way to read a cursor position as a moment. */
export type Target =
  /** Just after a run of `line`. */
  | { kind: "after"; line: number }
  /** On entry to the function whose header is on `line`. */
  | { kind: "entry"; line: number }
  /** Just before a run of `line`. */
  | { kind: "before"; line: number }
  /** Once all of the statement from `line` to `lastLine` is done. */
  | { kind: "past"; line: number; lastLine: number };

export type Focus =
  | { kind: "end" }
  | { kind: "step"; step: number }
  | {
      kind: "cursor";
      line: number;
      /** Best first. The first that ran is shown, and the end of the run if none did. */
      targets: readonly Target[];
      /** The run of the line to show. Else the one that belongs with the step `context`, else the last. */
      visit: number | null;
      context: number | null;
    };

export interface Located {
  step: number;
  /** Where set, the moment is the end of this earlier step, whose blocks are still open. */
  after: number | null;
  /** How a cursor was read. Null at the end of the run and for a chosen step. */
  found: { target: Target; visit: number; visits: number } | null;
}

type Viewer = Pick<Engine, "view">;

/** Walking past a statement takes a move for each statement in it, and one for each loop. */
const MOST_MOVES = 200;

export function locate(engine: Viewer, focus: Focus, run: { steps: number; finished: boolean }): Located {
  const end = { step: run.steps, after: null, found: null };
  if (focus.kind === "end") return end;
  if (focus.kind === "step") return { ...end, step: Math.min(focus.step, end.step) };
  for (const target of focus.targets) {
    const visit = chooseVisit(engine, target.line, focus.visit, focus.context);
    if (visit) {
      return { ...momentOf(engine, target, visit), found: { target, visit: visit.visit, visits: visit.visits } };
    }
    // The run broke off before this code, so the place where it did is what there is to see.
    if (!run.finished) break;
  }
  return end;
}

const ownStep = ({ step, lastStep }: Visit) => lastStep ?? step;

/** The step whose calls and loop turns a moment lies in. */
export const contextStep = ({ step, after }: Located): number => after ?? step;

function chooseVisit(engine: Viewer, line: number, wanted: number | null, context: number | null): Visit | null {
  const nearest = engine.view("visit", { line, visit: null, near: context });
  if (!nearest) return null;
  const numbered = (visit: number) =>
    engine.view("visit", { line, visit: Math.max(1, Math.min(visit, nearest.visits)), near: null }) ?? nearest;
  if (wanted !== null) return numbered(wanted);
  if (context === null || nearest.visits === 1) return nearest;

  // The nearest visit can lie in the previous call or turn while its neighbour lies in this one.
  const neighbour = numbered(nearest.visit + (ownStep(nearest) > context ? -1 : 1));
  for (const { region } of engine.view("regionPath", { step: context }).reverse()) {
    const inside = [nearest, neighbour].find(
      (visit) => ownStep(visit) >= region.firstStep && ownStep(visit) <= region.lastStep,
    );
    if (inside) return inside;
  }
  return nearest;
}

function momentOf(engine: Viewer, target: Target, visit: Visit): Omit<Located, "found"> {
  const over = (step: number, direction: "forward" | "back") =>
    engine.view("move", { step, direction, by: "over", breakpoints: [], watchpoints: [] }).step;
  if (target.kind === "before") return { step: visit.lastStep ?? over(visit.step, "back"), after: null };
  if (target.kind !== "past") return { step: visit.step, after: visit.lastStep };

  const within = (line: number) => line >= target.line && line <= target.lastLine;
  let step = visit.step;
  for (let moves = 0; moves < MOST_MOVES; moves++) {
    const { place, kind } = engine.view("moment", { step });
    if (!place || kind === "return" || !within(place.line)) break;
    const path = engine.view("regionPath", { step }).map(({ region }) => region);
    const loop = path
      .slice(path.findLastIndex((region) => region.kind === "call") + 1)
      .find((region) => region.kind === "loop" && within(region.line));
    step = loop ? loop.lastStep + 1 : over(step, "forward");
  }
  // The end of a loop's last test is still inside the loop; the end of a long call or literal is past it.
  const plain = step === visit.step && engine.view("moment", { step: ownStep(visit) }).kind === "statement";
  return { step, after: plain ? visit.lastStep : null };
}
