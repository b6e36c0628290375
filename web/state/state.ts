// Everything a playground knows, as one immutable value with no DOM in it. Views draw it; `changes.ts` derives new ones.

import type { Focus } from "../engine/focus.ts";
import type { Diagnostic, Fold, Move, Place, Settings } from "../engine/protocol.ts";
import { didStart, type Run, type Scene } from "../engine/scene.ts";
import type { Pins } from "../layout/pins.ts";
import { pinsByPath } from "../picture/portable-pins.ts";
import type { Snapshot } from "./snapshot.ts";

export type Theme = "light" | "dark" | "auto";

export interface Appearance {
  readonly theme: Theme;
  /** For a projector. */
  readonly largeText: boolean;
}

export interface Watchpoint {
  readonly location: string;
  readonly name: string;
}

/** A remark at the end of a line of code, such as a race. */
export interface LineMark {
  readonly line: number;
  readonly label: string;
  readonly tone: "warning" | "note";
}

/** Takes the place of the single step, forward and back. */
export interface Stepper {
  /** Completes "Stepping by …". */
  readonly label: string;
  move(step: number, direction: Move["direction"]): Promise<number | undefined>;
}

/** Why the run stands at this step, and the code to point at instead of the code about to run. */
export interface Arrival {
  readonly reason: string;
  readonly place: Place | null;
}

export interface Notice {
  readonly message: string;
  readonly action?: { label: string; run(): void };
}

export interface State {
  /** Counts the documents opened: an edit keeps it, and an example or a link raises it. */
  readonly document: number;
  readonly source: string;
  readonly settings: Settings;

  /**
   * How `run` and `scene` stand to the source: "waiting" for the engine, which may have said that it is "running"
   * for longer; "current"; or "halted", because the program brings the engine down.
   */
  readonly phase: "waiting" | "running" | "current" | "halted";
  readonly diagnostics: readonly Diagnostic[];
  readonly run: Run | null;
  readonly scene: Scene | null;
  /** The engine still owes a scene or a move, so what is on show is about to change. */
  readonly busy: boolean;

  readonly focus: Focus;
  readonly arrival: Arrival | null;
  readonly cursorLine: number;
  readonly summary: boolean;
  readonly playing: boolean;
  readonly breakpoints: readonly number[];
  readonly watchpoints: readonly Watchpoint[];
  readonly stepper: Stepper | null;

  readonly fold: Fold;
  /** By object id. */
  readonly pins: Pins;
  /** A snapshot's pins, until there is a graph in which to look up their paths. */
  readonly unplacedPins: Snapshot["pins"] | null;
  readonly panel: string | null;
  readonly rules: Snapshot["rules"];
  /** By the name of whoever set them. */
  readonly lineMarks: Readonly<Record<string, readonly LineMark[]>>;
  readonly notice: Notice | null;
  readonly appearance: Appearance;
}

/** The step that is on show, or about to be. */
export function currentStep({ focus, scene, summary }: State): number {
  if (focus.kind === "step" && !summary) return Math.min(focus.step, scene?.steps ?? focus.step);
  return scene?.step ?? 0;
}

/** The text does not parse, or cannot be run, so what is on show comes from an older program. */
export function isStale(state: State): boolean {
  return state.phase === "halted" || (state.run !== null && !didStart(state.run.report));
}

/** The scene's lines and offsets are those of the source as it stands. */
export function matchesSource(state: State): boolean {
  return state.phase === "current" && !isStale(state);
}

export function snapshotOf(state: State): Snapshot {
  const { source, panel, rules, focus, scene } = state;
  const { language, input, seed, schedule } = state.settings;
  const step = currentStep(state);
  const atEnd = focus.kind === "end" || (scene ? step === scene.steps : focus.kind === "cursor");
  const pins =
    state.unplacedPins ?? (scene && Object.keys(state.pins).length > 0 ? pinsByPath(scene.graph, state.pins) : {});
  return { source, language, input, seed, schedule, step: atEnd ? null : step, panel, rules, pins };
}
