// order-functions.ts FILE: names the functions of a nameless WASM file by their best place in it, for wasm-opt to sort.
//
// Gzip looks back only 32 KB, and generic Rust is full of near copies. With like functions side by side, the download is
// some 8% smaller than in the linker's order.

import { appendFileSync, readFileSync } from "node:fs";

const CODE_SECTION = 10;
const FUNCTION_NAMES = 1;
/** Functions are alike as far as they share runs of this many bytes. */
const RUN = 6;
/** A run that so many functions have says nothing. */
const COMMON = 400;
const WINDOW = 20_000;

function functionBodies(file: Buffer): Buffer[] {
  let at = 8;
  const number = (): number => {
    const byte = file.readUInt8(at++);
    return byte < 128 ? byte : byte - 128 + 128 * number();
  };
  const sized = (): Buffer => {
    const size = number();
    at += size;
    return file.subarray(at - size, at);
  };
  while (number() !== CODE_SECTION) sized();
  number();
  return Array.from({ length: number() }, sized);
}

interface Run {
  holders: Candidate[];
  /** How many functions in the window have it. */
  recent: number;
}

interface Candidate {
  index: number;
  size: number;
  runs: Set<Run>;
  /** What it shares with the window, the rarer runs counting for more. */
  likeness: number;
}

function candidates(bodies: Buffer[]): Candidate[] {
  const runs = new Map<number, Run>();
  return bodies.map((body, index) => {
    const candidate: Candidate = { index, size: body.length, runs: new Set(), likeness: 0 };
    for (let at = 0; at + RUN <= body.length; at++) {
      const bytes = body.readUIntLE(at, RUN);
      const run = runs.get(bytes) ?? { holders: [], recent: 0 };
      runs.set(bytes, run);
      candidate.runs.add(run);
    }
    for (const run of candidate.runs) run.holders.push(candidate);
    return candidate;
  });
}

function countInWindow({ runs }: Candidate, change: 1 | -1): void {
  for (const run of runs) {
    const entersOrLeaves = run.recent === 0 || run.recent + change === 0;
    run.recent += change;
    if (!entersOrLeaves || run.holders.length >= COMMON) continue;
    for (const holder of run.holders) holder.likeness += change / Math.sqrt(run.holders.length);
  }
}

/** The place of each function. The next is always the one most like those just before it. */
function places(bodies: Buffer[]): number[] {
  const waiting = candidates(bodies);
  const share = ({ likeness, runs }: Candidate): number => likeness / (runs.size + 8);
  const [window, result]: [Candidate[], number[]] = [[], []];
  for (let place = 0, bytes = 0; waiting.length > 0; place++) {
    const next = waiting.reduce((best, other) => (share(other) > share(best) ? other : best));
    waiting.splice(waiting.indexOf(next), 1);
    result[next.index] = place;
    window.push(next);
    countInWindow(next, 1);
    for (bytes += next.size; bytes > WINDOW && window.length > 1; ) {
      const oldest = window.shift() ?? next;
      bytes -= oldest.size;
      countInWindow(oldest, -1);
    }
  }
  return result;
}

function nameSection(names: string[], firstIndex: number): Buffer {
  const number = (value: number): number[] => (value < 128 ? [value] : [(value % 128) + 128, ...number(value >> 7)]);
  const sized = (bytes: number[]): number[] => [...number(bytes.length), ...bytes];
  const text = (name: string): number[] => sized([...Buffer.from(name)]);
  const entries = names.flatMap((name, index) => [...number(firstIndex + index), ...text(name)]);
  return Buffer.from([0, ...sized([...text("name"), FUNCTION_NAMES, ...sized([...number(names.length), ...entries])])]);
}

const path = process.argv[2] ?? "";
const file = readFileSync(path);
const imported = WebAssembly.Module.imports(new WebAssembly.Module(file)).filter(({ kind }) => kind === "function");
const names = places(functionBodies(file)).map((place) => `f${String(place).padStart(6, "0")}`);
appendFileSync(path, nameSection(names, imported.length));
