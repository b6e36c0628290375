// Holds the current state and tells views when the parts that they draw have changed.

import type { Change } from "./changes.ts";
import type { State } from "./state.ts";

export function sameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, index) => Object.is(item, b[index]));
}

export class Store {
  #state: State;
  readonly #watchers = new Set<() => void>();
  #notifying = false;

  constructor(state: State) {
    this.#state = state;
  }

  get state(): State {
    return this.#state;
  }

  update(change: Change | Partial<State>): void {
    this.#state = { ...this.#state, ...(typeof change === "function" ? change(this.#state) : change) };
    // A watcher may itself update: the outer call then goes round again, so that no view is re-entered.
    if (this.#notifying) return;
    this.#notifying = true;
    try {
      for (let seen: State | undefined; seen !== this.#state; ) {
        seen = this.#state;
        for (const watcher of this.#watchers) watcher();
      }
    } finally {
      this.#notifying = false;
    }
  }

  /** Calls `draw` now, and whenever an item of `select`'s list changes. Returns the way to stop. */
  watch(select: (state: State) => readonly unknown[], draw: (state: State) => void): () => void {
    let drawn: readonly unknown[] | undefined;
    const watcher = () => {
      const items = select(this.#state);
      if (drawn && sameItems(drawn, items)) return;
      drawn = items;
      try {
        draw(this.#state);
      } catch (error) {
        // One view's fault must not keep the others, least of all the saving of the text, from their turn.
        reportError(error);
      }
    };
    this.#watchers.add(watcher);
    watcher();
    return () => this.#watchers.delete(watcher);
  }

  close(): void {
    this.#watchers.clear();
  }
}
