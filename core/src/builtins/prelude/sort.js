// Timsort. Learners print inside their comparators, so it asks the same questions in the same order as V8's.

// How often one run has to win in a row before a merge starts to search ahead in it.
const GALLOP = 7;

// Sorts a dense list that the program has not seen.
function sortList(list, compare) {
  const length = list.length;
  let shortest = length;
  let rounding = 0;
  for (; shortest >= 64; shortest >>= 1) rounding |= shortest & 1;
  shortest += rounding;

  // The runs that wait to be merged lie between neighbouring bounds.
  const sorter = { list, compare, bounds: [0], gallop: GALLOP };
  for (let start = 0; start < length; ) {
    const ordered = orderedRunEnd(list, compare, start);
    const wanted = start + shortest < length ? start + shortest : length;
    insertSorted(list, compare, start, ordered, wanted);
    start = ordered < wanted ? wanted : ordered;
    $push(sorter.bounds, start);
    collapseRuns(sorter, false);
  }
  collapseRuns(sorter, true);
  return list;
}

// Finds where the run from `start` ends, and turns it round if it is descending.
function orderedRunEnd(list, compare, start) {
  if (start + 1 === list.length) return start + 1;
  const descending = +compare(list[start + 1], list[start]) < 0;
  let end = start + 2;
  while (end < list.length && +compare(list[end], list[end - 1]) < 0 === descending) end++;
  for (let low = start, high = end - 1; descending && low < high; low++, high--) {
    const value = list[low];
    list[low] = list[high];
    list[high] = value;
  }
  return end;
}

function insertSorted(list, compare, start, sorted, end) {
  for (; sorted < end; sorted++) {
    const value = list[sorted];
    let low = start;
    for (let high = sorted; low < high; ) {
      const middle = (low + high) >> 1;
      if (+compare(value, list[middle]) < 0) high = middle;
      else low = middle + 1;
    }
    $move(list, low, list, low + 1, sorted - low);
    list[low] = value;
  }
}

// Merges until each run is longer than the next two together, or with `fully` until one is left.
function collapseRuns(sorter, fully) {
  const { bounds } = sorter;
  const size = (run) => (run < 0 ? Infinity : bounds[run + 1] - bounds[run]);
  const tooShort = (run) => run >= 0 && size(run) <= size(run + 1) + size(run + 2);
  while (bounds.length > 2) {
    let run = bounds.length - 3;
    if (fully || tooShort(run - 1) || tooShort(run - 2)) {
      if (size(run - 1) < size(run + 1)) run--;
    } else if (size(run) > size(run + 1)) {
      return;
    }
    mergeRuns(sorter, bounds[run], bounds[run + 1], bounds[run + 2]);
    $move(bounds, run + 2, bounds, run + 1, bounds.length - run - 2);
    bounds.length--;
  }
}

// Where the key belongs among the sorted `list[start..end]`: after its equals, or before them. The search begins at
// the last element or at the first, in strides that double.
function gallop(compare, key, list, start, end, afterEquals, fromEnd) {
  const goesAfter = (index) => (afterEquals ? !(+compare(key, list[index]) < 0) : +compare(list[index], key) < 0);
  const origin = fromEnd ? end - 1 : start;
  if (goesAfter(origin) === fromEnd) return fromEnd ? end : start;
  let near = 0;
  let far = 1;
  while (far < end - start && goesAfter(fromEnd ? origin - far : origin + far) !== fromEnd) {
    near = far;
    far = 2 * far + 1;
  }
  if (far > end - start) far = end - start;
  let low = 1 + (fromEnd ? origin - far : origin + near);
  let high = fromEnd ? origin - near : origin + far;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (goesAfter(middle)) low = middle + 1;
    else high = middle;
  }
  return high;
}

// Leaves out the elements at both ends that are in place, and merges from the side of the shorter run.
function mergeRuns(sorter, start, middle, end) {
  const { list, compare } = sorter;
  start = gallop(compare, list[middle], list, start, middle, true, false);
  if (start === middle) return;
  end = gallop(compare, list[middle - 1], list, middle, end, false, true);
  if (end > middle) merge(sorter, start, middle, end, middle - start > end - middle);
}

// How many of the `left` elements of a run, from `next` on in the direction of the merge, come before the key.
function countAhead(compare, key, run, next, left, afterEquals, backwards) {
  if (backwards) return next + 1 - gallop(compare, key, run, next + 1 - left, next + 1, afterEquals, true);
  return gallop(compare, key, run, next, next + left, afterEquals, false) - next;
}

// One run is `held` aside and the other `stays` in the list. Going forwards the left one is held, and going backwards
// the right one. The first element to be placed is known to be from the run that stays, and the last from the held one.
// No closure captures these variables, which keeps their changes out of the history.
function merge(sorter, start, middle, end, backwards) {
  const { list, compare } = sorter;
  const stride = backwards ? -1 : 1;
  let heldLeft = backwards ? end - middle : middle - start;
  const copy = $newArray(heldLeft);
  let staysLeft = end - start - heldLeft;
  $move(list, backwards ? middle : start, copy, 0, heldLeft);
  let held = backwards ? heldLeft - 1 : 0;
  let stays = backwards ? middle - 1 : middle;
  let target = backwards ? end - 1 : start;
  let threshold = sorter.gallop;
  // Positive while the run that stays keeps winning, and negative while the held one does.
  let streak = 0;
  // Galloping goes in rounds of four turns: a stretch of one run, one element of the other, and then the reverse.
  let turn = -1;
  let longest = 0;

  for (let isHeld = false, count = 1; ; ) {
    const from = isHeld ? held : stays;
    const back = backwards ? count - 1 : 0;
    $move(isHeld ? copy : list, from - back, list, target - back, count);
    target += count * stride;
    if (isHeld) {
      held += count * stride;
      heldLeft -= count;
    } else {
      stays += count * stride;
      staysLeft -= count;
    }
    if (staysLeft === 0 || heldLeft <= 1) break;

    if (turn === 3) {
      turn = longest >= GALLOP ? 0 : -1;
      if (turn < 0) threshold++;
      else if (threshold > 1) threshold--;
      longest = streak = 0;
    } else if (turn >= 0 || streak >= threshold || -streak >= threshold) {
      turn++;
    }
    count = 1;
    if (turn < 0) {
      isHeld = !(+(backwards ? compare(copy[held], list[stays]) : compare(list[stays], copy[held])) < 0);
      if (isHeld) streak = streak < 0 ? streak - 1 : -1;
      else streak = streak > 0 ? streak + 1 : 1;
    } else if (turn % 2 === 1) {
      isHeld = !isHeld;
    } else {
      isHeld = (turn === 0) !== backwards;
      count = isHeld
        ? countAhead(compare, list[stays], copy, held, heldLeft, !backwards, backwards)
        : countAhead(compare, copy[held], list, stays, staysLeft, backwards, backwards);
      if (count > longest) longest = count;
    }
  }
  sorter.gallop = threshold;
  $move(list, backwards ? start : stays, list, backwards ? start + heldLeft : target, staysLeft);
  $move(copy, backwards ? 0 : held, list, backwards ? start : end - heldLeft, heldLeft);
}
