// What the views of threads share: when they apply, and the colour that stands for a thread.

import { h } from "../../dom/elements.ts";
import { matchesSource, type State } from "../../state/state.ts";

const STARTS_THREADS = /\b(spawn|par)\b/;
const COLOURS = 6;

export const mayHaveThreads = ({ source }: State): boolean => STARTS_THREADS.test(source);

/** There is a run of the text as it stands, and it may have threads. */
export const hasThreadedRun = (state: State): boolean => matchesSource(state) && mayHaveThreads(state);

/** Siblings differ from each other and from their parent, as far as the colours go. */
export function colourOf(thread: string): string {
  const number = thread.split(".").reduce((above, part) => (2 * above + Number(part)) % COLOURS, 0);
  return `--thread: var(--thread-${number})`;
}

export const threadName = (thread: string): HTMLElement =>
  h("b", { class: "thread-name", style: colourOf(thread) }, thread);
