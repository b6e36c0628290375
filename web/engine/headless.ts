// A program and its run, with no page around them: what the command, the package's API and the benchmarks drive.

import { diff } from "./diff.ts";
import type { Diagnostic, Engine, Exploration, OutputPart, Report, Settings, Status, Views } from "./protocol.ts";
import { DEFAULT_SETTINGS } from "./protocol.ts";
import { didStart } from "./scene.ts";

export interface Result {
  status: Status;
  /** What Node would have printed on standard output, up to where the run stopped. */
  output: string;
  /** What it would have printed on standard error. */
  errorOutput: string;
  /** Null only when the program finished. */
  error: Report["error"];
  diagnostics: Diagnostic[];
  stats: Report["stats"] & { milliseconds: { parse: number; run: number } };
  /** The message of the `prompt()` that the run stopped at, under `inputOpen`. */
  openPrompt?: string;
}

export interface ExploreOptions {
  maxStates?: number;
  onProgress?(soFar: Exploration): void;
}

/** V8 moves a WASM function to optimised code only between calls, so a run is many short ones. */
const STEPS_PER_CALL = 20_000;

export class HeadlessSession {
  #engine: Engine | null;
  #source = "";
  #settings = DEFAULT_SETTINGS;
  #result: Result | null = null;
  #printed: OutputPart[] = [];
  #end = 0;

  constructor(engine: Engine) {
    this.#engine = engine;
    engine.configure(this.#settings);
  }

  get source(): string {
    return this.#source;
  }

  /** What the last edit came to. */
  get result(): Result {
    if (!this.#result) throw new Error("The session has no program yet.");
    return this.#result;
  }

  /** The two output streams of the last edit's run, in the order of printing. */
  get printed(): readonly OutputPart[] {
    return this.#printed;
  }

  /** The last step of the run that the views show. */
  get end(): number {
    return this.#end;
  }

  /** Replaces the text, and any of the settings, and brings the run up to date, reusing what it can. */
  edit(source: string, settings: Partial<Settings> = {}): Result {
    if (typeof source !== "string") throw new TypeError("The source must be a string.");
    this.#configure(settings);
    const start = performance.now();
    this.#call((engine) => engine.edit(diff(this.#source, source)));
    this.#source = source;
    const parsed = performance.now();
    let report: Report | null = null;
    while (!report) report = this.#call((engine) => engine.advance(STEPS_PER_CALL));
    const milliseconds = { parse: parsed - start, run: performance.now() - parsed };

    const { status, error, diagnostics, stats, openPrompt } = report;
    // The views of a program that could not start show the last one that did.
    const started = didStart(report);
    if (started) this.#end = stats.steps;
    this.#printed = started ? this.view("output", { step: null, lastLines: null }).parts : [];
    const textOf = (stream: OutputPart["stream"]) =>
      this.#printed.map((part) => (part.stream === stream ? part.text : "")).join("");
    this.#result = {
      status,
      output: textOf("out"),
      errorOutput: textOf("error"),
      error,
      diagnostics,
      stats: { ...stats, milliseconds },
      ...(typeof openPrompt === "string" && { openPrompt }),
    };
    return this.#result;
  }

  /** Searches the schedules of the last program that ran. Progress comes without the outcomes themselves. */
  explore({ maxStates, onProgress }: ExploreOptions = {}): Exploration {
    const slice = (shown: number) => this.view("explore", { maxStates: maxStates ?? null, shown });
    for (let found = slice(0); found.searching; found = slice(0)) onProgress?.(found);
    return slice(Number.POSITIVE_INFINITY);
  }

  view<K extends keyof Views>(kind: K, request: Views[K]["request"]): Views[K]["response"] {
    return this.#call((engine) => engine.view(kind, request));
  }

  /** Lets go of the engine and all its memory. */
  close(): void {
    this.#engine = null;
  }

  #configure(changes: Partial<Settings>): void {
    const changed = Object.entries(changes).filter(
      ([name, value]) => value !== undefined && value !== this.#settings[name as keyof Settings],
    );
    if (changed.length === 0) return;
    const settings = { ...this.#settings, ...Object.fromEntries(changed) };
    const problem = settings.schedule && this.view("scheduleProblem", { schedule: settings.schedule });
    if (problem) throw new ScheduleError(problem);
    this.#call((engine) => engine.configure(settings));
    this.#settings = settings;
  }

  #call<T>(action: (engine: Engine) => T): T {
    if (!this.#engine) throw new Error("The session is closed.");
    try {
      return action(this.#engine);
    } catch (error) {
      if (!(error instanceof WebAssembly.RuntimeError || error instanceof RangeError)) throw error;
      this.close();
      throw new EngineCrash(`Rondo's engine ran out of memory or failed (${error.message}).`, { cause: error });
    }
  }
}

/** The text is no schedule. */
export class ScheduleError extends Error {}

/** The WASM trapped, which closes its session. */
export class EngineCrash extends Error {}
