// `Array`, and its methods that read an array or make a new one. They work on anything with a `length`.
// Where `array.rs` has a native of the same name, the method here is what that defers to.

function Array(...items) {
  const prototype = prototypeFor(new.target, $ArrayPrototype);
  if (items.length === 1 && typeof items[0] === "number") return $newArray(items[0], prototype);
  return $ObjectSetPrototypeOf(items, prototype);
}
publishClass(Array, $ArrayPrototype, 1);

function thisArray(value, method) {
  if (value !== undefined && value !== null) return $toObject(value);
  throw new TypeError(`Array.prototype.${method} called on null or undefined`);
}

// An empty array of the class that `map`, `slice` and the like give for this one.
function arrayLike(original, length) {
  if ($makesPlainArrays(original)) return $newArray(length);
  let constructor = original.constructor;
  if ($isObject(constructor)) constructor = constructor[$SymbolSpecies] ?? undefined;
  if (constructor === undefined) return $newArray(length);
  if ($isConstructor(constructor)) return new constructor(length);
  throw new TypeError("object.constructor[Symbol.species] is not a constructor");
}

function requireLength(length) {
  if (length > MAX_LENGTH) throw new TypeError("Invalid array length");
  return length;
}

// Copies `count` elements, leaving holes as holes, and gives the target.
function copyElements(target, offset, source, start, count) {
  for (let index = 0; index < count; index++) {
    if (start + index in source) $addElement(target, offset + index, source[start + index]);
  }
  return target;
}

function withLength(array, length) {
  array.length = length;
  return array;
}

// A dense array of what `element` gives for each index.
function tabulate(length, element) {
  const array = $newArray(length);
  for (let index = 0; index < length; index++) $addElement(array, index, element(index));
  return array;
}

// Apart from `Array.from`, whose variables would be slower if a closure captured them.
function addIterated(array, iteration, map, receiver) {
  let count = 0;
  drain(iteration, (item) => {
    $addElement(array, count, map === undefined ? item : $call(map, receiver, item, count));
    count++;
  });
  return withLength(array, count);
}

$install(Array, "Array", species, {
  from(items, map = undefined, receiver = undefined) {
    if (map !== undefined) requireFunction(map);
    if (items === undefined || items === null) throw notIterable(items);
    const method = getMethod(items, $SymbolIterator);
    const custom = this !== Array && $isConstructor(this);
    if (method !== undefined) {
      return addIterated(custom ? new this() : [], iterationOf(callIteratorMethod(items, method)), map, receiver);
    }
    const length = $toLength(items.length);
    const array = custom ? new this(length) : $newArray(length);
    for (let index = 0; index < length; index++) {
      $addElement(array, index, map === undefined ? items[index] : $call(map, receiver, items[index], index));
    }
    return withLength(array, length);
  },
  of(...items) {
    if (this === Array || !$isConstructor(this)) return items;
    return withLength(copyElements(new this(items.length), 0, items, 0, items.length), items.length);
  },
});

// The `find` family: gives the index or the value of the first element from one end that passes.
function findElement(object, test, receiver, backwards, wantsIndex) {
  const length = $toLength(object.length);
  requireFunction(test);
  for (let turn = 0; turn < length; turn++) {
    const index = backwards ? length - 1 - turn : turn;
    const value = object[index];
    if ($call(test, receiver, value, index, object)) return wantsIndex ? index : value;
  }
  return wantsIndex ? -1 : undefined;
}

// Whether the test comes out as `wanted` for some element.
function testElements(object, test, receiver, wanted) {
  const length = $toLength(object.length);
  requireFunction(test);
  for (let index = 0; index < length; index++) {
    if (index in object && !$call(test, receiver, object[index], index, object) !== wanted) return true;
  }
  return false;
}

function reduceElements(object, combine, initial, backwards) {
  const length = $toLength(object.length);
  requireFunction(combine);
  let result = initial.length > 0 ? initial[0] : $done;
  for (let turn = 0; turn < length; turn++) {
    const index = backwards ? length - 1 - turn : turn;
    if (index in object) result = result === $done ? object[index] : combine(result, object[index], index, object);
  }
  if (result === $done) throw new TypeError("Reduce of empty array with no initial value");
  return result;
}

// Appends to the target from index `count` on, and gives the new count.
function flatten(target, count, source, length, depth, map, receiver) {
  for (let index = 0; index < length; index++) {
    if (!(index in source)) continue;
    const item = map === undefined ? source[index] : $call(map, receiver, source[index], index, source);
    if (depth > 0 && $ArrayIsArray(item)) count = flatten(target, count, item, item.length, depth - 1);
    else $addElement(target, count++, item);
  }
  return count;
}

// The arrays that are being joined, innermost first. One that contains itself comes out empty there.
let joining;

function joinElements(object, length, separator, show) {
  const outer = joining;
  for (let link = outer; link !== undefined; link = link.outer) if (link.object === object) return "";
  joining = { object, outer };
  try {
    const parts = [];
    for (let index = 0; index < length; index++) {
      const element = object[index];
      $push(parts, element === undefined || element === null ? "" : show(element));
    }
    return $call($ArrayJoin, parts, separator);
  } finally {
    joining = outer;
  }
}

$install($ArrayPrototype, "Array.prototype", {
  at(position) {
    const object = thisArray(this, "at");
    const length = $toLength(object.length);
    const index = $toInteger(position);
    return index >= length || index < -length ? undefined : object[index < 0 ? length + index : index];
  },
  concat(...items) {
    const object = thisArray(this, "concat");
    const result = arrayLike(object, 0);
    let count = 0;
    for (let index = -1; index < items.length; index++) {
      const item = index < 0 ? object : items[index];
      const spreadable = $isObject(item) && item[$SymbolIsConcatSpreadable];
      if (spreadable === undefined ? $ArrayIsArray(item) : spreadable) {
        const length = $toLength(item.length);
        requireLength(count + length);
        copyElements(result, count, item, 0, length);
        count += length;
      } else {
        $addElement(result, count++, item);
      }
    }
    return withLength(result, count);
  },
  slice(from, to) {
    const object = thisArray(this, "slice");
    const length = $toLength(object.length);
    const start = $relativeIndex(from, length, 0);
    const count = $toLength($relativeIndex(to, length, length) - start);
    return withLength(copyElements(arrayLike(object, count), 0, object, start, count), count);
  },
  includes(wanted, from) {
    const object = thisArray(this, "includes");
    const length = $toLength(object.length);
    for (let index = length === 0 ? 0 : $relativeIndex(from, length, 0); index < length; index++) {
      const value = object[index];
      if (value === wanted || $ObjectIs(value, wanted)) return true;
    }
    return false;
  },
  indexOf(wanted, from) {
    const object = thisArray(this, "indexOf");
    const length = $toLength(object.length);
    for (let index = length === 0 ? 0 : $relativeIndex(from, length, 0); index < length; index++) {
      if (index in object && object[index] === wanted) return index;
    }
    return -1;
  },
  lastIndexOf(wanted, ...from) {
    const object = thisArray(this, "lastIndexOf");
    const length = $toLength(object.length);
    const start = length > 0 && from.length > 0 ? $toInteger(from[0]) : -1;
    for (let index = start < 0 ? length + start : start < length ? start : length - 1; index >= 0; index--) {
      if (index in object && object[index] === wanted) return index;
    }
    return -1;
  },
  join(separator = ",") {
    const object = thisArray(this, "join");
    return joinElements(object, $toLength(object.length), `${separator}`, (element) => `${element}`);
  },
  toLocaleString() {
    const object = thisArray(this, "toLocaleString");
    return joinElements(object, $toLength(object.length), ",", (element) => `${element.toLocaleString()}`);
  },
  toString() {
    const object = thisArray(this, "toString");
    const join = object.join;
    return $call(typeof join === "function" ? join : objectToString, object);
  },
  forEach(callback, receiver = undefined) {
    const object = thisArray(this, "forEach");
    const length = $toLength(object.length);
    requireFunction(callback);
    for (let index = 0; index < length; index++) {
      const value = object[index];
      if (value !== undefined || index in object) $call(callback, receiver, value, index, object);
    }
  },
  map(callback, receiver = undefined) {
    const object = thisArray(this, "map");
    const length = $toLength(object.length);
    requireFunction(callback);
    const result = arrayLike(object, length);
    for (let index = 0; index < length; index++) {
      const value = object[index];
      if (value === undefined && !(index in object)) continue;
      $addElement(result, index, $call(callback, receiver, value, index, object));
    }
    return result;
  },
  filter(test, receiver = undefined) {
    const object = thisArray(this, "filter");
    const length = $toLength(object.length);
    requireFunction(test);
    const result = arrayLike(object, 0);
    for (let index = 0, count = 0; index < length; index++) {
      const value = object[index];
      if (value === undefined && !(index in object)) continue;
      if ($call(test, receiver, value, index, object)) $addElement(result, count++, value);
    }
    return result;
  },
  some(test, receiver = undefined) {
    return testElements(thisArray(this, "some"), test, receiver, true);
  },
  every(test, receiver = undefined) {
    return !testElements(thisArray(this, "every"), test, receiver, false);
  },
  find(test, receiver = undefined) {
    return findElement(thisArray(this, "find"), test, receiver, false, false);
  },
  findIndex(test, receiver = undefined) {
    return findElement(thisArray(this, "findIndex"), test, receiver, false, true);
  },
  findLast(test, receiver = undefined) {
    return findElement(thisArray(this, "findLast"), test, receiver, true, false);
  },
  findLastIndex(test, receiver = undefined) {
    return findElement(thisArray(this, "findLastIndex"), test, receiver, true, true);
  },
  reduce(combine, ...initial) {
    return reduceElements(thisArray(this, "reduce"), combine, initial, false);
  },
  reduceRight(combine, ...initial) {
    return reduceElements(thisArray(this, "reduceRight"), combine, initial, true);
  },
  flat(depth = 1) {
    const object = thisArray(this, "flat");
    const length = $toLength(object.length);
    const levels = $toInteger(depth);
    const result = arrayLike(object, 0);
    flatten(result, 0, object, length, levels);
    return result;
  },
  flatMap(map, receiver = undefined) {
    const object = thisArray(this, "flatMap");
    const length = $toLength(object.length);
    if (typeof map !== "function") throw new TypeError("flatMap mapper function is not callable");
    const result = arrayLike(object, 0);
    flatten(result, 0, object, length, 1, map, receiver);
    return result;
  },
  toReversed() {
    const object = thisArray(this, "toReversed");
    const length = $toLength(object.length);
    return tabulate(length, (index) => object[length - 1 - index]);
  },
  with(position, value) {
    const object = thisArray(this, "with");
    const length = $toLength(object.length);
    const relative = $toInteger(position);
    if (relative >= length || relative < -length) throw new RangeError(`Invalid index : ${relative}`);
    const changed = relative < 0 ? length + relative : relative;
    return tabulate(length, (index) => (index === changed ? value : object[index]));
  },
  [$SymbolIterator]: arrayValues,
});

$define(
  $ArrayPrototype,
  $SymbolUnscopables,
  {
    __proto__: null,
    at: true,
    copyWithin: true,
    entries: true,
    fill: true,
    find: true,
    findIndex: true,
    findLast: true,
    findLastIndex: true,
    flat: true,
    flatMap: true,
    includes: true,
    keys: true,
    toReversed: true,
    toSorted: true,
    toSpliced: true,
    values: true,
  },
  CONFIGURABLE,
);
