// Turns two states of the buffer into edits. Syntax nodes keep their identity through the text that no edit touches,
// so edits are small, cover whole tokens, and lie where a person would have made them.

import { align, type Budget, type Gap, trim } from "./align.ts";
import type { Edit } from "./protocol.ts";

const LINES = /[^\n]*\n|[^\n]+/g;
const TOKENS = /[\p{ID_Continue}$]+|\r\n|[ \t]+|./gsu;
const TOKEN_INSIDE = /^(?:[\p{ID_Continue}$]{2}|\r\n|[\ud800-\udbff].|.[\udc00-\udfff]|[\u{10000}-\u{10ffff}])$/su;

/** Text that differs over more characters than this is replaced whole. */
const MOST_COMPARED = { lines: 4_000_000, tokens: 400_000 };
const WORK = 3_000_000;

/** Sorted edits that do not overlap and refer to `before`. */
export function diff(before: string, after: string): Edit[] {
  if (before === after) return [];
  const budget = { work: WORK };
  const gaps = refine(before, after, changedLines(before, after), LINES, MOST_COMPARED.lines, budget).flatMap((gap) =>
    refine(before, after, gap, TOKENS, MOST_COMPARED.tokens, budget),
  );
  let floor = 0;
  return gaps.map((gap, index) => {
    const edit = { from: gap.from, to: gap.to, insert: after.slice(gap.newFrom, gap.newTo) };
    const settled = settle(before, edit, floor, gaps[index + 1]?.from ?? before.length);
    floor = settled.to;
    return settled;
  });
}

/** From the first line that differs to the last. */
function changedLines(before: string, after: string): Gap {
  const gap = trim(before, after, { from: 0, to: before.length, newFrom: 0, newTo: after.length });
  const from = gap.from === 0 ? 0 : before.lastIndexOf("\n", gap.from - 1) + 1;
  const to = before.indexOf("\n", gap.to) + 1 || before.length;
  return { from, to, newFrom: from, newTo: gap.newTo + to - gap.to };
}

/** The smaller gaps that remain when the pieces common to both sides of `gap` are taken out. */
function refine(before: string, after: string, gap: Gap, piece: RegExp, most: number, budget: Budget): Gap[] {
  const [length, newLength] = [gap.to - gap.from, gap.newTo - gap.newFrom];
  if (length === 0 || newLength === 0 || length + newLength > most) return [gap];
  const numbers = new Map<string, number>();
  const cut = (text: string, from: number, to: number) => {
    const offsets = [from];
    let offset = from;
    const items = (text.slice(from, to).match(piece) ?? []).map((item) => {
      offset += item.length;
      offsets.push(offset);
      if (!numbers.has(item)) numbers.set(item, numbers.size);
      return numbers.get(item) as number;
    });
    return { items, offsetOf: (index: number) => offsets[index] as number };
  };
  const [old, now] = [cut(before, gap.from, gap.to), cut(after, gap.newFrom, gap.newTo)];
  return align(old.items, now.items, budget).map(({ from, to, newFrom, newTo }) => ({
    from: old.offsetOf(from),
    to: old.offsetOf(to),
    newFrom: now.offsetOf(newFrom),
    newTo: now.offsetOf(newTo),
  }));
}

/**
 * A pure insertion or deletion can often slide: `add(2);\n` inserted before `add(3);` is also `2);\nadd(` inserted
 * inside it. This picks, between `floor` and `ceiling`, the place where its brackets pair up and a statement starts.
 */
function settle(before: string, edit: Edit, floor: number, ceiling: number): Edit {
  const removed = edit.to - edit.from;
  if (removed > 0 && edit.insert) return edit;
  const text = edit.insert || before.slice(edit.from, edit.to);
  const reach = text.length;
  // The longer of the two versions around the edit, in which `text` starts at `start`.
  const lead = before.slice(Math.max(0, edit.from - reach - 1), edit.from);
  const around = lead + text + before.slice(edit.to, edit.to + reach + 1);
  const start = lead.length;
  const [first, last] = [start - Math.min(reach, edit.from - floor), start + Math.min(reach, ceiling - edit.to)];

  let at = start;
  while (at > first && around[at - 1] === around[at - 1 + reach]) at--;
  let best = { at: start, score: Number.NEGATIVE_INFINITY };
  for (let depth = 0; at <= last; at++) {
    const score = boundaryScore(around, at) + boundaryScore(around, at + reach) - 8 * depth;
    if (score >= best.score && Number.isFinite(score)) best = { at, score };
    const passed = around.charAt(at);
    if (passed !== around[at + reach]) break;
    depth += Number("([{".includes(passed)) - Number(")]}".includes(passed));
  }
  const from = edit.from + best.at - start;
  return { from, to: from + removed, insert: removed ? "" : around.slice(best.at, best.at + reach) };
}

function boundaryScore(text: string, at: number): number {
  if (at === 0 || text[at - 1] === "\n") return 3;
  if (TOKEN_INSIDE.test(text.slice(at - 1, at + 1))) return Number.NEGATIVE_INFINITY;
  return /[;,{}[(] ?$/.test(text.slice(Math.max(0, at - 2), at)) ? 2 : 1;
}
