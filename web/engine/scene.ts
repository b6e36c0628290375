// All that the page draws for one moment, gathered in the worker so that it costs one round trip.

import { contextStep, type Focus, type Located, locate } from "./focus.ts";
import type { Engine, Fold, Graph, Moment, Report, Summary, Views } from "./protocol.ts";

export interface SceneQuery {
  /** Counts the queries, and comes back with the scene. */
  serial: number;
  focus: Focus;
  fold: Fold | null;
  /** Asks for the final graph, with what this line did to it. */
  summaryLine: number | null;
  /** The step on show. While the text does not parse, its lines say nothing about the run, and this step stays. */
  shownStep: number;
}

export interface Run {
  report: Report;
  coverage: Views["coverage"]["response"];
}

export interface Scene extends Located {
  serial: number;
  /** The last step of the run on show, which after a syntax error is an older one. */
  steps: number;
  moment: Moment;
  graph: Graph;
  summary: Summary | null;
  inlineValues: Views["inlineValues"]["response"];
  /** May go on past `step`. */
  output: Views["output"]["response"];
}

const OUTPUT_LINES = 500;
const PAST_ANY_END = 2 ** 31 - 1;

/** The views of a program that could not start show the last one that did. */
export function didStart({ status, diagnostics }: Report): boolean {
  return status !== "syntax-error" && diagnostics.every(({ severity }) => severity !== "error");
}

export function gatherScene(engine: Engine, report: Report, query: SceneQuery): Scene {
  const stale = !didStart(report);
  const steps = stale ? engine.view("moment", { step: PAST_ANY_END }).step : report.stats.steps;
  const { summaryLine, fold } = query;
  let focus: Focus = summaryLine === null ? query.focus : { kind: "end" };
  if (stale && focus.kind === "cursor") focus = { kind: "step", step: query.shownStep };
  const located = locate(engine, focus, { steps, finished: report.status === "finished" });
  const { step, after } = located;
  const whole = engine.view("output", { step: null, lastLines: OUTPUT_LINES });
  return {
    serial: query.serial,
    ...located,
    steps,
    moment: engine.view("moment", { step }),
    graph:
      report.status === "threw" && step === steps
        ? graphOfError(engine, steps, fold)
        : engine.view("graph", { step, after, fold }),
    summary: summaryLine === null || stale ? null : engine.view("summary", { line: summaryLine }),
    inlineValues: engine.view("inlineValues", { step: contextStep(located) }),
    output: whole.omittedLines === 0 ? whole : engine.view("output", { step, lastLines: OUTPUT_LINES }),
  };
}

/**
 * An error on its way out of a `for…of` closes the iterator, and so ends the calls inside the loop before the run ends.
 * Their variables are what explains the error, so the step that threw is drawn instead.
 */
function graphOfError(engine: Engine, steps: number, fold: Fold | null): Graph {
  const end = engine.view("graph", { step: steps, fold });
  if (steps === 0 || engine.view("moment", { step: steps - 1 }).kind === "return") return end;
  const thrown = engine.view("graph", { step: steps - 1, fold });
  return thrown.frames.length > end.frames.length ? thrown : end;
}
