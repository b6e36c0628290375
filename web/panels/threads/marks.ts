// Marks in the editor: both lines of each race, and where the threads stand that are not running.

import type { Race, Threads } from "../../engine/protocol.ts";
import type { LineMark } from "../../state/state.ts";
import type { Addition } from "../panel.ts";
import { hasThreadedRun } from "./common.ts";
import { followRaces } from "./races.ts";

const MOST_NAMES = 3;

const listed = (names: string[]) => names.slice(0, MOST_NAMES).join(", ") + (names.length > MOST_NAMES ? ", …" : "");

/** One mark for each line, with the labels of its items. */
function byLine(items: { line: number; label: string }[], tone: LineMark["tone"], prefix = ""): LineMark[] {
  return [...new Set(items.map(({ line }) => line))].map((line) => {
    const labels = items.filter((item) => item.line === line).map(({ label }) => label);
    return { line, label: prefix + listed([...new Set(labels)]), tone };
  });
}

function raceMarks(races: Race[]): LineMark[] {
  const items = races.flatMap(({ name, accesses }) => accesses.map(({ place }) => ({ line: place.line, label: name })));
  return byLine(items, "warning", "race on ");
}

function threadMarks({ threads, cycle }: Threads): LineMark[] {
  const items = threads.flatMap(({ name, running, line, waiting }) => {
    if (running || line === null || (waiting && waiting.lock === null && !cycle.includes(name))) return [];
    return [{ line, label: waiting ? `${name} waits for ${waiting.lock ?? waiting.thread}` : `${name} paused` }];
  });
  return byLine(items, cycle.length > 0 ? "warning" : "note");
}

/** A line has room for one mark. */
function merged(marks: LineMark[]): LineMark[] {
  const lines = new Map<number, LineMark>();
  for (const mark of marks) {
    const first = lines.get(mark.line);
    lines.set(mark.line, first ? { ...first, label: `${first.label} · ${mark.label}` } : mark);
  }
  return [...lines.values()];
}

export const threadMarksAddition: Addition = (bench) => {
  const marks = { races: [] as LineMark[], threads: [] as LineMark[] };
  const mark = (kind: keyof typeof marks, next: LineMark[]) => {
    if (next.length === 0 && marks[kind].length === 0) return;
    marks[kind] = next;
    bench.markLines("threads", merged([...marks.races, ...marks.threads]));
  };
  followRaces(
    bench,
    () => true,
    (found) => mark("races", raceMarks(found?.races ?? [])),
  );
  bench.store.watch(
    (state) => [hasThreadedRun(state)],
    () => mark("threads", []),
  );
  bench.follow(
    "threads",
    (state) => (hasThreadedRun(state) && state.scene ? { step: state.scene.step } : null),
    (threads) => mark("threads", threadMarks(threads)),
  );
};
