// What is known of threads and schedules, in words, for the page and the command alike.

import type { Exploration, Outcome, Status, ThreadState } from "./protocol.ts";

const BUDGETS: Record<NonNullable<Exploration["budget"]>, string> = {
  states: "The search stopped at its limit on states",
  work: "The search stopped at its limit on work",
  memory: "The search stopped at its limit on memory",
  outcomes: "The search stopped at its limit on outcomes",
  run: "Some schedules reach a limit before the program ends",
};

/** For a search that has ended. */
export function verdict({ budget }: Exploration): string {
  return budget ? `${BUDGETS[budget]}, so there may be other outcomes.` : "No schedule gives any other outcome.";
}

const STATUSES: Record<Status, string> = {
  finished: "Finishes",
  threw: "Throws",
  deadlock: "Deadlocks",
  limit: "Does not finish",
  "syntax-error": "Does not start",
};

export const outcomeTitle = ({ status }: Outcome): string => STATUSES[status];

export function linesOf([first, second]: readonly [number, number]): string {
  return first === second ? `line ${first}` : `lines ${first} and ${second}`;
}

export function waitText({ lock, thread }: NonNullable<ThreadState["waiting"]>): string {
  if (lock !== null) return `waits for ${lock}, which ${thread} holds`;
  return thread === null ? "waits for the others to end" : `waits for ${thread} to end`;
}
