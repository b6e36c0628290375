// What a file in suites/ is, and the tools that it measures with.

import { readFileSync } from "node:fs";
import { createGlue } from "#glue";
import { HeadlessSession } from "../web/engine/headless.ts";
import { loadEngine } from "../web/engine/load.ts";
import type { Engine } from "../web/engine/protocol.ts";

/** The default export of suites/NAME.ts, which fills the section NAME of docs/performance.md. */
export interface Suite {
  title: string;
  /** Markdown: what was measured and how, then the figures. `illustrate` saves a file beside the page and gives its address. */
  measure(illustrate: (name: string, content: string) => string): Promise<string>;
}

/** The same bytes as the page and the command load. */
export const engineModule = new WebAssembly.Module(readFileSync(new URL("../wasm/pkg/rondo.wasm", import.meta.url)));

/** Each result's `stats.milliseconds` times the parse and the run apart. */
export const newSession = async () => new HeadlessSession(await loadEngine(engineModule));

/**
 * Makes new engines in one WASM instance, each freeing the one before. Unlike a new instance, that has optimised code
 * and memory that the system has already handed out, as the page's worker does.
 */
export async function warmEngines(): Promise<() => Engine> {
  const glue = createGlue();
  await glue({ module_or_path: engineModule });
  let engine: Engine | undefined;
  return () => {
    engine?.free();
    engine = new glue.Engine();
    return engine;
  };
}

export async function warmSessions(): Promise<() => HeadlessSession> {
  const newEngine = await warmEngines();
  return () => new HeadlessSession(newEngine());
}

export function time(action: () => unknown): number {
  const start = performance.now();
  action();
  return performance.now() - start;
}

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;

export const geometricMean = (values: number[]) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/**
 * The median of what each contender returns, after rounds that only warm it up.
 * They take turns, so that a busy spell of the machine slows them alike.
 */
export function compare<Name extends string>(
  contenders: Record<Name, () => number>,
  { rounds = 15, warmUp = 3 } = {},
): Record<Name, number> {
  const names = Object.keys(contenders) as Name[];
  const samples = names.map((): number[] => []);
  for (let round = -warmUp; round < rounds; round++) {
    for (const [index, name] of names.entries()) {
      const sample = contenders[name]();
      if (round >= 0) samples[index]?.push(sample);
    }
  }
  return Object.fromEntries(samples.map((values, index) => [names[index], median(values)])) as Record<Name, number>;
}

/** Whole numbers in full, and others to three digits at least. */
export const figure = (value: number) =>
  value.toLocaleString("en", value >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 });

/** Columns of numbers are rounded and set to the right. */
export function table(head: string[], rows: (string | number)[][]): string {
  const rule = head.map((_, column) => (rows.some((row) => typeof row[column] === "number") ? "---:" : "---"));
  const cell = (value: string | number) => (typeof value === "number" ? figure(value) : value);
  return [head, rule, ...rows].map((row) => `| ${row.map(cell).join(" | ")} |`).join("\n");
}
