// The ways in which the state changes, as pure functions.

import { contextStep, type Focus, type Target } from "../engine/focus.ts";
import { DEFAULT_SETTINGS, type Settings } from "../engine/protocol.ts";
import type { Run, Scene } from "../engine/scene.ts";
import { defaultFold } from "../picture/folding.ts";
import { pinsById } from "../picture/portable-pins.ts";
import { EMPTY_SNAPSHOT, type Snapshot } from "./snapshot.ts";
import type { Appearance, Arrival, State, Watchpoint } from "./state.ts";

export type Change = (state: State) => Partial<State>;

export interface Cursor {
  line: number;
  targets: readonly Target[];
}

const focusOn = (step: number | null): Focus => (step === null ? { kind: "end" } : { kind: "step", step });

/** A host's options may hold `undefined` where they mean "left out". */
function given(snapshot: Partial<Snapshot>): Partial<Snapshot> {
  return Object.fromEntries(Object.entries(snapshot).filter(([, value]) => value !== undefined));
}

export function newDocument(snapshot: Partial<Snapshot>, appearance: Appearance, document = 0): State {
  const { source, language, input, seed, schedule, step, panel, rules, pins } = {
    ...EMPTY_SNAPSHOT,
    ...given(snapshot),
  };
  return {
    document,
    // The editor counts a line break as one unit, so the engine's offsets must too.
    source: source.replace(/\r\n?/g, "\n"),
    settings: { ...DEFAULT_SETTINGS, language, input, seed, schedule },
    phase: "waiting",
    diagnostics: [],
    run: null,
    scene: null,
    busy: true,
    focus: focusOn(step),
    arrival: null,
    cursorLine: 1,
    summary: false,
    playing: false,
    breakpoints: [],
    watchpoints: [],
    stepper: null,
    fold: defaultFold,
    pins: {},
    unplacedPins: pins,
    panel,
    rules,
    lineMarks: {},
    notice: null,
    appearance,
  };
}

export const applySnapshot =
  (snapshot: Partial<Snapshot>): Change =>
  (state) => {
    if (snapshot.source !== undefined) return newDocument(snapshot, state.appearance, state.document + 1);
    const {
      step,
      panel = state.panel,
      rules = state.rules,
      pins: unplacedPins = state.unplacedPins,
      ...settings
    } = given(snapshot);
    // A new focus, even an equal one, brings a scene in which to place the pins.
    const move = step === undefined ? { focus: { ...state.focus } } : goTo(step)(state);
    return { ...configure(settings)(state), ...move, panel, rules, unplacedPins };
  };

export const configure =
  (settings: Partial<Settings>): Change =>
  (state) => {
    const differs = Object.entries(settings).some(([name, value]) => state.settings[name as keyof Settings] !== value);
    return differs ? { settings: { ...state.settings, ...settings }, phase: "waiting", arrival: null } : {};
  };

/** Null is the end of the run. */
export const goTo =
  (step: number | null, arrival: Arrival | null = null): Change =>
  () => ({ focus: focusOn(step), arrival, summary: false });

/**
 * The step whose calls and loop turns the cursor stays in. Only a deliberate move through time sets one;
 * until then every line shows its last run, which has the most to see.
 */
function contextOf({ focus, scene }: State): number | null {
  if (focus.kind === "end" || !scene) return null;
  if (focus.kind === "step") return focus.step < scene.steps ? focus.step : null;
  return focus.visit === null ? focus.context : contextStep(scene);
}

export const moveCursor =
  ({ line, targets }: Cursor): Change =>
  (state) => {
    if (state.focus.kind === "cursor" && state.focus.line === line) return {};
    const focus: Focus = { kind: "cursor", line, targets, visit: null, context: contextOf(state) };
    return { focus, cursorLine: line, arrival: null, playing: false };
  };

export const edit =
  (source: string, { line, targets }: Cursor, breakpoints: readonly number[]): Change =>
  (state) => {
    const { focus, scene } = state;
    // An edit renumbers the steps, and half-typed code cuts the run short; the count of visits survives both.
    let visit = null;
    if (focus.kind === "cursor") visit = focus.visit ?? (focus.context === null ? null : (scene?.found?.visit ?? null));
    return {
      source,
      phase: source === state.source ? state.phase : "waiting",
      focus: { kind: "cursor", line, targets, visit, context: contextOf(state) },
      cursorLine: line,
      arrival: null,
      playing: false,
      breakpoints,
    };
  };

export const chooseVisit =
  (offset: 1 | -1): Change =>
  ({ focus, scene }) => {
    if (focus.kind !== "cursor" || !scene?.found) return {};
    const { visit, visits } = scene.found;
    const from = Math.min(focus.visit ?? visit, visits);
    return { focus: { ...focus, visit: Math.max(1, Math.min(from + offset, visits)) } };
  };

export const receiveScene =
  (scene: Scene, run: Run | null): Change =>
  ({ unplacedPins }) => ({
    scene,
    phase: "current",
    ...(run && { run, diagnostics: run.report.diagnostics }),
    ...(unplacedPins && scene.steps > 0 && { pins: pinsById(scene.graph, unplacedPins), unplacedPins: null }),
  });

export const toggleBreakpoint =
  (line: number): Change =>
  ({ breakpoints }) => ({
    breakpoints: breakpoints.includes(line)
      ? breakpoints.filter((other) => other !== line)
      : [...breakpoints, line].sort((a, b) => a - b),
  });

export const toggleWatchpoint =
  (watchpoint: Watchpoint): Change =>
  ({ watchpoints }) => {
    const others = watchpoints.filter(({ location }) => location !== watchpoint.location);
    return { watchpoints: others.length < watchpoints.length ? others : [...others, watchpoint] };
  };
