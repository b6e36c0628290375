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
    $moveWithin(list, low, low + 1, sorted - low);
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
    $moveWithin(bounds, run + 2, run + 1, bounds.length - run - 2);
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
  for (; far < end - start && goesAfter(fromEnd ? origin - far : origin + far) !== fromEnd; far = 2 * far + 1) near = far;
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

// One run is `held` aside and the other `stays` in the list. Going forwards the left one is held, and going backwards
// the right one. The first element to be placed is known to be from the run that stays, and the last from the held one.
function merge(sorter, start, middle, end, backwards) {
  const { list, compare } = sorter;
  const stride = backwards ? -1 : 1;
  const copy = [];
  for (let index = backwards ? middle : start; index < (backwards ? end : middle); index++) $push(copy, list[index]);
  let held = backwards ? copy.length - 1 : 0;
  let stays = backwards ? middle - 1 : middle;
  let heldLeft = copy.length;
  let staysLeft = end - start - heldLeft;
  let target = backwards ? end - 1 : start;

  // These two place elements, and tell whether the merge still has something to decide.
  const placeHeld = (count) => {
    for (heldLeft -= count; count > 0; count--, target += stride, held += stride) list[target] = copy[held];
    return heldLeft > 1;
  };
  const placeStaying = (count) => {
    for (staysLeft -= count; count > 0; count--, target += stride, stays += stride) list[target] = list[stays];
    return staysLeft > 0;
  };
  // How many of a run's next elements come before the key.
  const countAhead = (key, run, next, left, afterEquals) =>
    backwards
      ? next + 1 - gallop(compare, key, run, next + 1 - left, next + 1, afterEquals, true)
      : gallop(compare, key, run, next, next + left, afterEquals, false) - next;
  // Each gallops in one run, then places the key, and gives how far it got; or -1 if the merge is over.
  const gallopHeld = () => {
    const count = countAhead(list[stays], copy, held, heldLeft, !backwards);
    return placeHeld(count) && placeStaying(1) ? count : -1;
  };
  const gallopStaying = () => {
    const count = countAhead(copy[held], list, stays, staysLeft, backwards);
    return placeStaying(count) && placeHeld(1) ? count : -1;
  };

  let going = placeStaying(1) && heldLeft > 1;
  while (going) {
    // Positive while the run that stays is winning, and negative while the held one is.
    for (let streak = 0; going && streak < sorter.gallop && -streak < sorter.gallop; ) {
      if (+(backwards ? compare(copy[held], list[stays]) : compare(list[stays], copy[held])) < 0) {
        streak = streak > 0 ? streak + 1 : 1;
        going = placeStaying(1);
      } else {
        streak = streak < 0 ? streak - 1 : -1;
        going = placeHeld(1);
      }
    }
    if (!going) break;
    sorter.gallop++;
    for (let pays = true; going && pays; ) {
      if (sorter.gallop > 1) sorter.gallop--;
      const left = backwards ? gallopStaying() : gallopHeld();
      const right = left < 0 ? left : backwards ? gallopHeld() : gallopStaying();
      going = right >= 0;
      pays = left >= GALLOP || right >= GALLOP;
    }
    if (going) sorter.gallop++;
  }
  placeStaying(staysLeft);
  placeHeld(heldLeft);
}
