// The part of a playground's state that is worth keeping: what a link or a draft holds.

import type { Language } from "../engine/protocol.ts";

export interface Snapshot {
  readonly source: string;
  readonly language: Language;
  /** The lines that `prompt()` reads. */
  readonly input: string;
  readonly seed: number;
  readonly schedule: string;
  /** The step on show. Null is the end of the run. */
  readonly step: number | null;
  /** The id of the open side panel. */
  readonly panel: string | null;
  /** The rules chosen in the rule view. */
  readonly rules: readonly string[];
  /** Where the learner dragged objects, by the path to each at `step`: ids depend on the edits that came before. */
  readonly pins: Readonly<Record<string, { x: number; y: number }>>;
}

export const EMPTY_SNAPSHOT: Snapshot = {
  source: "",
  language: "javascript",
  input: "",
  seed: 0,
  schedule: "",
  step: null,
  panel: null,
  rules: [],
  pins: {},
};
