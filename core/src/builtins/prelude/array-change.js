// The methods that change an array in place, for anything with a `length`, and their copying twins.

// Moves `count` elements, holes too, starting from the end that does not overwrite what is still to be moved.
function moveElements(object, from, to, count) {
  for (let turn = 0; turn < count; turn++) {
    const offset = from < to ? count - 1 - turn : turn;
    if (from + offset in object) object[to + offset] = object[from + offset];
    else delete object[to + offset];
  }
}

// Puts the items, from their index `first` on, in place of `removed` elements, and gives the new length.
function replaceElements(object, length, start, removed, items, first) {
  const added = items.length > first ? items.length - first : 0;
  const newLength = requireLength(length - removed + added);
  if (added !== removed) moveElements(object, start + removed, start + added, length - start - removed);
  for (let index = length; index > newLength; index--) delete object[index - 1];
  for (let index = 0; index < added; index++) object[start + index] = items[first + index];
  object.length = newLength;
  return newLength;
}

// The range that `splice` removes.
function spliceRange(length, parameters) {
  if (parameters.length === 0) return { start: 0, count: 0 };
  const start = $relativeIndex(parameters[0], length, 0);
  const count = parameters.length === 1 ? length : $toLength(parameters[1]);
  return { start, count: count < length - start ? count : length - start };
}

function removeEnd(object, isFirst) {
  const length = $toLength(object.length);
  const index = isFirst || length === 0 ? 0 : length - 1;
  const value = length === 0 ? undefined : object[index];
  replaceElements(object, length, index, length === 0 ? 0 : 1, [], 0);
  return value;
}

function requireComparator(compare) {
  if (compare === undefined || typeof compare === "function") return;
  throw new TypeError("The comparison function must be either a function or undefined");
}

function compareAsStrings(left, right) {
  const first = `${left}`;
  const second = `${right}`;
  return first < second ? -1 : first > second ? 1 : 0;
}

function sortedElements(object, length, skipsHoles, compare = compareAsStrings) {
  const list = [];
  let missing = 0;
  for (let index = 0; index < length; index++) {
    if (skipsHoles && !(index in object)) continue;
    const value = object[index];
    if (value === undefined) missing++;
    else $push(list, value);
  }
  sortList(list, compare);
  for (; missing > 0; missing--) $push(list, undefined);
  return list;
}

$install($ArrayPrototype, {
  push(...items) {
    const object = thisArray(this, "push");
    const length = $toLength(object.length);
    return replaceElements(object, length, length, 0, items, 0);
  },
  unshift(...items) {
    const object = thisArray(this, "unshift");
    return replaceElements(object, $toLength(object.length), 0, 0, items, 0);
  },
  pop() {
    return removeEnd(thisArray(this, "pop"), false);
  },
  shift() {
    return removeEnd(thisArray(this, "shift"), true);
  },
  splice(...parameters) {
    const object = thisArray(this, "splice");
    const length = $toLength(object.length);
    const { start, count } = spliceRange(length, parameters);
    requireLength(length - count + parameters.length - 2);
    const removed = withLength(copyElements(arrayLike(object, count), 0, object, start, count), count);
    replaceElements(object, length, start, count, parameters, 2);
    return removed;
  },
  toSpliced(...parameters) {
    const object = thisArray(this, "toSpliced");
    const length = $toLength(object.length);
    const { start, count } = spliceRange(length, parameters);
    const added = $toLength(parameters.length - 2);
    return tabulate(requireLength(length - count + added), (index) => {
      if (index < start) return object[index];
      return index < start + added ? parameters[2 + index - start] : object[index - added + count];
    });
  },
  fill(value, from, to) {
    const object = thisArray(this, "fill");
    const length = $toLength(object.length);
    const start = $relativeIndex(from, length, 0);
    const end = $relativeIndex(to, length, length);
    for (let index = start; index < end; index++) object[index] = value;
    return object;
  },
  copyWithin(target, from, to = undefined) {
    const object = thisArray(this, "copyWithin");
    const length = $toLength(object.length);
    const offset = $relativeIndex(target, length, 0);
    const start = $relativeIndex(from, length, 0);
    const count = $relativeIndex(to, length, length) - start;
    moveElements(object, start, offset, count < length - offset ? count : length - offset);
    return object;
  },
  reverse() {
    const object = thisArray(this, "reverse");
    for (let lower = 0, upper = $toLength(object.length) - 1; lower < upper; lower++, upper--) {
      const first = lower in object ? object[lower] : $done;
      const second = upper in object ? object[upper] : $done;
      if (second === $done) delete object[lower];
      else object[lower] = second;
      if (first === $done) delete object[upper];
      else object[upper] = first;
    }
    return object;
  },
  sort(compare) {
    requireComparator(compare);
    const object = thisArray(this, "sort");
    const length = $toLength(object.length);
    const sorted = sortedElements(object, length, true, compare);
    for (let index = 0; index < length; index++) {
      if (index < sorted.length) object[index] = sorted[index];
      else delete object[index];
    }
    return object;
  },
  toSorted(compare) {
    requireComparator(compare);
    const object = thisArray(this, "toSorted");
    return sortedElements(object, $newArray($toLength(object.length)).length, false, compare);
  },
});
$define($ArrayPrototype.toSpliced, "length", 2, CONFIGURABLE);
