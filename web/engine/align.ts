// Aligns two sequences of numbers. The answer is a shortest one while the differences are few, and a coarser but
// still correct one when they are many, so that the work stays bounded.

/** `before[from..to)` became `after[newFrom..newTo)`. */
export interface Gap {
  from: number;
  to: number;
  newFrom: number;
  newTo: number;
}

/** Comparisons left, shared by all the alignments of one diff. */
export interface Budget {
  work: number;
}

const MOST_DIFFERENCES = 600;

/** The sorted gaps between what the sequences have in common. */
export function align(before: number[], after: number[], budget: Budget): Gap[] {
  const whole = trim(before, after, { from: 0, to: before.length, newFrom: 0, newTo: after.length });
  const gaps =
    shortest(before, after, whole, budget) ??
    betweenAnchors(before, after, whole).flatMap((part) => {
      const gap = trim(before, after, part);
      return shortest(before, after, gap, budget) ?? [gap];
    });
  return gaps.filter((gap) => gap.from < gap.to || gap.newFrom < gap.newTo);
}

/** The gap without its common start and end. */
export function trim<T>(before: ArrayLike<T>, after: ArrayLike<T>, { from, to, newFrom, newTo }: Gap): Gap {
  while (from < to && newFrom < newTo && before[from] === after[newFrom]) {
    from++;
    newFrom++;
  }
  while (from < to && newFrom < newTo && before[to - 1] === after[newTo - 1]) {
    to--;
    newTo--;
  }
  return { from, to, newFrom, newTo };
}

/**
 * Myers' search, or null where it gives up. `rows[d][i]` is how far into `before` a path with `d` differences,
 * `i` of them deletions, can get.
 */
function shortest(before: number[], after: number[], gap: Gap, budget: Budget): Gap[] | null {
  if (gap.from === gap.to || gap.newFrom === gap.newTo) return [gap];
  const rows: Int32Array[] = [];
  for (let differences = 0; differences <= MOST_DIFFERENCES && budget.work > 0; differences++) {
    const previous = rows.at(-1);
    const row = new Int32Array(differences + 1);
    rows.push(row);
    for (let deletions = 0; deletions <= differences; deletions++) {
      const start = previous ? Math.max(...departures(previous, deletions)) : gap.from;
      const shift = gap.newFrom - gap.from + differences - 2 * deletions;
      let at = start;
      while (at < gap.to && at + shift < gap.newTo && before[at] === after[at + shift]) at++;
      budget.work -= 1 + at - start;
      row[deletions] = at;
      if (at === gap.to && at + shift === gap.newTo) return walkBack(rows, deletions, gap);
    }
  }
  return null;
}

/** Where a path stands after one more insertion, and after one more deletion. */
function departures(previous: Int32Array, deletions: number): [number, number] {
  return [previous[deletions] ?? -1, (previous[deletions - 1] ?? -2) + 1];
}

function walkBack(rows: Int32Array[], lastDeletions: number, whole: Gap): Gap[] {
  const gaps: Gap[] = [];
  let deletions = lastDeletions;
  for (const previous of rows.slice(0, -1).reverse()) {
    const [byInsertion, byDeletion] = departures(previous, deletions);
    const deleted = byDeletion > byInsertion ? 1 : 0;
    const to = Math.max(byInsertion, byDeletion);
    const newTo = to + whole.newFrom - whole.from + previous.length - 2 * deletions;
    const step = { from: to - deleted, to, newFrom: newTo - (1 - deleted), newTo };
    const later = gaps.at(-1);
    if (later?.from === to && later.newFrom === newTo) Object.assign(later, { from: step.from, newFrom: step.newFrom });
    else gaps.push(step);
    deletions -= deleted;
  }
  return gaps.reverse();
}

interface Anchor {
  at: number;
  newAt: number;
  previous: Anchor | undefined;
}

/** Cuts the gap at the longest ordered series of items that occur exactly once on each side. */
function betweenAnchors(before: number[], after: number[], whole: Gap): Gap[] {
  const inAfter = uniquePositions(after, whole.newFrom, whole.newTo);
  // `ends[n]` ends the best series of length n + 1.
  const ends: Anchor[] = [];
  for (const [item, at] of uniquePositions(before, whole.from, whole.to)) {
    const newAt = inAfter.get(item) ?? -1;
    if (at < 0 || newAt < 0) continue;
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((ends[middle] as Anchor).newAt < newAt) low = middle + 1;
      else high = middle;
    }
    ends[low] = { at, newAt, previous: ends[low - 1] };
  }
  const gaps: Gap[] = [];
  let { to, newTo } = whole;
  for (let anchor = ends.at(-1); anchor; anchor = anchor.previous) {
    gaps.push({ from: anchor.at + 1, to, newFrom: anchor.newAt + 1, newTo });
    [to, newTo] = [anchor.at, anchor.newAt];
  }
  gaps.push({ ...whole, to, newTo });
  return gaps.reverse();
}

/** Each item's position, in order of appearance; -1 for those that repeat. */
function uniquePositions(items: number[], from: number, to: number): Map<number, number> {
  const positions = new Map<number, number>();
  for (const [index, item] of items.slice(from, to).entries()) {
    positions.set(item, positions.has(item) ? -1 : from + index);
  }
  return positions;
}
