// The state in words: the caption over the picture, the status line, and the problem under the editor.

import type { Failure } from "../engine/connection.ts";
import type { Diagnostic, Graph, Status } from "../engine/protocol.ts";
import { didStart } from "../engine/scene.ts";
import { isStale, type State, type Watchpoint } from "./state.ts";

const numbers = new Intl.NumberFormat("en");

export const formatCount = (count: number): string => numbers.format(count);

export const countOf = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;

const ENDINGS: Record<Status, string> = {
  finished: "At the end",
  threw: "Where the error stopped it",
  deadlock: "At the deadlock",
  limit: "Where the limit stopped it",
  "syntax-error": "The last version that ran",
};

export function caption(state: State): string {
  const { scene, run, focus, arrival } = state;
  if (isStale(state)) return scene?.steps ? ENDINGS["syntax-error"] : "Nothing has run yet";
  if (!scene || !run) return "";
  if (scene.summary) return `All that line ${state.cursorLine} did`;
  if (arrival?.place) return arrival.reason;
  const brokeOff = run.report.status !== "finished" && scene.step === scene.steps && scene.after === null;
  if (scene.found && focus.kind === "cursor" && !brokeOff) {
    const { target } = scene.found;
    if (target.kind === "entry") return `Entering line ${target.line}`;
    if (target.kind === "before") return `Before line ${target.line}`;
    return `After line ${target.kind === "past" ? target.lastLine : target.line}`;
  }
  const { place, kind, thread } = scene.moment;
  if (!place) return ENDINGS[run.report.status];
  const where = `${kind === "return" ? "Returning from" : "Before"} line ${place.line}`;
  return [where, thread.includes(".") && `thread ${thread}`, arrival?.reason].filter(Boolean).join(" · ");
}

const OUTCOMES: Record<Status, string> = {
  finished: "Finished",
  threw: "Stopped by an error",
  deadlock: "Deadlock",
  limit: "Stopped at a limit",
  "syntax-error": "Syntax error",
};

export interface StatusText {
  tone: "good" | "bad" | "busy";
  outcome: string;
  work: string;
}

export function statusText({ phase, run }: State): StatusText {
  if (phase === "halted") return { tone: "bad", outcome: "Not running", work: "" };
  if (phase === "running") return { tone: "busy", outcome: "Running…", work: "" };
  if (!run) return { tone: "busy", outcome: "Starting…", work: "" };
  const { status, stats } = run.report;
  const steps = countOf(stats.steps, "step");
  const work = stats.executed < stats.steps ? `re-ran ${formatCount(stats.executed)} of ${steps}` : `ran ${steps}`;
  return {
    tone: status === "finished" ? "good" : "bad",
    outcome: OUTCOMES[status],
    work: didStart(run.report) ? work : "",
  };
}

export type Problem = Diagnostic & { isFromRun?: true };

/** What the editor underlines: the parser's diagnostics, and the error that ended the run. The gravest is first. */
export function problems({ diagnostics, run, phase }: State): Problem[] {
  const error = phase === "current" && run && didStart(run.report) ? run.report.error : null;
  if (!error) return diagnostics.toSorted((a, b) => a.severity.localeCompare(b.severity));
  // An unknown name is first a warning and then the error. They are one problem, and the warning may know the cure.
  const cause = diagnostics.find(({ from, to, fix }) =>
    fix ? from < error.to && to > error.from : from === error.from && to === error.to,
  );
  return [
    { ...error, severity: "error", fix: cause?.fix ?? null, isFromRun: true },
    ...diagnostics.filter((diagnostic) => diagnostic !== cause),
  ];
}

const FAILURES: Record<Failure, string> = {
  crashed: "The engine crashed",
  "out-of-memory": "The engine ran out of memory",
  silent: "The engine stopped answering",
  unavailable: "The engine could not be loaded",
};

export function failureMessage(failure: Failure, retrying: boolean): string {
  if (retrying) return `${FAILURES[failure]}, so Rondo restarted it. Your text is safe.`;
  if (failure === "unavailable") return `${FAILURES[failure]}. Check the connection. Your text is safe.`;
  return `${FAILURES[failure]} on this program, twice. Your text is safe, and will run again when you change it.`;
}

/** The variables and fields of a picture that can be watched, each with a name that makes sense away from it. */
export function watchableSlots(graph: Graph): Watchpoint[] {
  const variables = graph.frames.flatMap((frame, depth) =>
    frame.variables.map((slot) => ({ slot, name: depth === 0 ? slot.name : `${slot.name} in ${frame.name}` })),
  );
  const holders = new Map(variables.flatMap(({ slot }) => ("ref" in slot ? [[slot.ref, slot.name] as const] : [])));
  const fields = graph.nodes.flatMap((node) => {
    const first = node.fields.find((slot) => "value" in slot);
    const owner = holders.get(node.id) ?? (first ? `${node.label}(${first.value})` : node.label);
    const indexed = node.kind === "array" || node.kind === "map";
    return node.fields.map((slot) => ({ slot, name: indexed ? `${owner}[${slot.name}]` : `${owner}.${slot.name}` }));
  });
  return [...variables, ...fields].flatMap(({ slot: { location }, name }) => (location ? [{ location, name }] : []));
}
