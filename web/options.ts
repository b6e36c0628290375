// What a host gives to `mountPlayground`, and what it gets back.

import type { IconName } from "./dom/icons.ts";
import type { Connection } from "./engine/connection.ts";
import type { Snapshot } from "./state/snapshot.ts";
import type { Appearance, Theme } from "./state/state.ts";

export interface Example {
  title: string;
  description: string;
  group: string;
  snapshot: Partial<Snapshot>;
}

export interface PlaygroundOptions extends Partial<Snapshot>, Partial<Appearance> {
  /** The worker that runs programs. Many playgrounds can share one. */
  connection: Connection;
  /** Starts with the cursor on this line, instead of at `step`. */
  line?: number;
  /**
   * The parts to offer, of "editor", "picture", "timeline", "output" and the ids of side panels. All by default.
   * A list without any of the first four keeps all four.
   */
  panels?: readonly string[];
  readOnly?: boolean;
  /** What the gallery offers. Without any there is no gallery. */
  examples?: readonly Example[];
  /** Called when the learner switches the theme or the size of the text. */
  onAppearance?(appearance: Appearance): void;
  /** For a figure in another page: no heading, theme switch or landmarks, and a reset button. */
  embedded?: boolean;
}

/** "example" is a choice from the gallery, "host" a call of `set` or `reset`, and "learner" all else. */
export type ChangeCause = "learner" | "example" | "host";

export interface Playground {
  /** The outermost element. A `<dialog class="dialog">` put inside it takes the playground's look. */
  readonly element: HTMLElement;
  get(): Snapshot;
  /** A new `source` is a new document: the fields left out go back to their defaults. */
  set(snapshot: Partial<Snapshot>): void;
  /** Calls `listener` whenever the snapshot changes. Returns the way to stop. */
  subscribe(listener: (snapshot: Snapshot, cause: ChangeCause) => void): () => void;
  /** Adds one of the host's own controls to the toolbar. */
  addButton(button: { label: string; title?: string; icon?: IconName; run(): void }): HTMLButtonElement;
  /** Shows a message, as text, until the learner dismisses it. */
  notify(message: string, action?: { label: string; run(): void }): void;
  setTheme(theme: Theme): void;
  /** Goes back to what the options gave. */
  reset(): void;
  destroy(): void;
}
