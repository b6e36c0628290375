// The parts of the library from after ES2023 that learners' code uses most: grouping, set algebra, `withResolvers`.

function group(items, classify, toKey) {
  requireFunction(classify);
  const groups = new Map();
  let index = 0;
  each(items, (item) => {
    const key = toKey(classify(item, index++));
    if (!$call($MapHas, groups, key)) $call($MapSet, groups, key, []);
    $push($call($MapGet, groups, key), item);
  });
  return groups;
}

$install(Map, { groupBy: (items, classify) => group(items, classify, (key) => key) });
$install(Object, {
  groupBy(items, classify) {
    const groups = $newObject(null);
    drain($call($MapEntries, group(items, classify, $toKey)), (entry) => $addElement(groups, entry[0], entry[1]));
    return groups;
  },
});

$install(Promise, {
  withResolvers() {
    return newCapability(this);
  },
});

// A Set and the set-like argument of its method, each as `{ size, has(key), keys() }`, where `keys` gives an iteration.
function setOperands(set, other, method) {
  requireKind(set, $KindSet, `Set.prototype.${method}`);
  const size = +requireObject(other, `Set.prototype.${method}`).size;
  if (size !== size) throw new TypeError("The .size property is NaN");
  if ($toInteger(size) < 0) throw new RangeError(`'${size}' is an invalid size`);
  const has = requireFunction(other.has);
  const keys = requireFunction(other.keys);
  return {
    mine: { size: $call($SetSize, set), has: (key) => $call($SetHas, set, key), keys: () => $call($SetValues, set) },
    theirs: {
      size: $toInteger(size),
      has: (key) => !!$call(has, other, key),
      keys: () => iterationOf(requireResult($call(keys, other))),
    },
  };
}

// Adds to the result those keys of the source that pass, and gives it.
function collectKeys(result, source, passes = () => true) {
  drain(source.keys(), (key) => passes(key) && $call($SetAdd, result, key));
  return result;
}

function everyKey(source, passes) {
  const keys = source.keys();
  let key = step(keys);
  while (key !== $done && passes(key)) key = step(keys);
  close(keys, false);
  return key === $done;
}

$install(Set.prototype, {
  union(other) {
    const { mine, theirs } = setOperands(this, other, "union");
    return collectKeys(collectKeys(new Set(), mine), theirs);
  },
  intersection(other) {
    const { mine, theirs } = setOperands(this, other, "intersection");
    if (mine.size <= theirs.size) return collectKeys(new Set(), mine, theirs.has);
    return collectKeys(new Set(), theirs, mine.has);
  },
  difference(other) {
    const { mine, theirs } = setOperands(this, other, "difference");
    return collectKeys(new Set(), mine, (key) => !theirs.has(key));
  },
  symmetricDifference(other) {
    const { mine, theirs } = setOperands(this, other, "symmetricDifference");
    return collectKeys(
      collectKeys(new Set(), mine, (key) => !theirs.has(key)),
      theirs,
      (key) => !mine.has(key),
    );
  },
  isSubsetOf(other) {
    const { mine, theirs } = setOperands(this, other, "isSubsetOf");
    return mine.size <= theirs.size && everyKey(mine, theirs.has);
  },
  isSupersetOf(other) {
    const { mine, theirs } = setOperands(this, other, "isSupersetOf");
    return mine.size >= theirs.size && everyKey(theirs, mine.has);
  },
  isDisjointFrom(other) {
    const { mine, theirs } = setOperands(this, other, "isDisjointFrom");
    if (mine.size <= theirs.size) return everyKey(mine, (key) => !theirs.has(key));
    return everyKey(theirs, (key) => !mine.has(key));
  },
});
