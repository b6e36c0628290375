// `ArrayBuffer`, `DataView` and the typed arrays. The slots of a view are its buffer, element type, offset and length.

const ELEMENT_NAMES = "Int8 Uint8 Uint8Clamped Int16 Uint16 Int32 Uint32 Float32 Float64 BigInt64 BigUint64";
const ELEMENT_SIZES = [1, 1, 1, 2, 2, 4, 4, 4, 8, 8, 8];
const UINT8 = 1;
const FIRST_BIG_ELEMENT = 9;
const typedClasses = [];

function ArrayBuffer(length) {
  requireNew(new.target, "ArrayBuffer");
  const bytes = $toIndex(length, "Invalid array buffer length");
  return $newBuffer(prototypeFor(new.target, ArrayBufferPrototype), bytes);
}

const ArrayBufferPrototype = $install({}, "ArrayBuffer.prototype", {
  slice(from, to) {
    const length = $slot(requireKind(this, $KindArrayBuffer, "ArrayBuffer.prototype.slice"), 0);
    const start = $relativeIndex(from, length, 0);
    const count = $toLength($relativeIndex(to, length, length) - start);
    const copy = requireKind(
      new (speciesConstructor(this, ArrayBuffer))(count),
      $KindArrayBuffer,
      "ArrayBuffer.prototype.slice",
    );
    if (copy === this || $slot(copy, 0) < count)
      throw new TypeError("ArrayBuffer subclass returned an unsuitable buffer");
    return $copyBytes(copy, 0, this, start, count);
  },
  [$SymbolToStringTag]: "ArrayBuffer",
});
$install(publishClass(ArrayBuffer, ArrayBufferPrototype, 1), "ArrayBuffer", species);

function DataView(buffer, offset, length) {
  requireNew(new.target, "DataView");
  if (!$is(buffer, $KindArrayBuffer))
    throw new TypeError("First argument to DataView constructor must be an ArrayBuffer");
  const start = $toIndex(offset, "Start offset % is outside the bounds of the buffer");
  const room = $slot(buffer, 0) - start;
  if (room < 0) throw new RangeError(`Start offset ${start} is outside the bounds of the buffer`);
  const count = length === undefined ? room : $toIndex(length, "Invalid DataView length %");
  if (count > room) throw new RangeError(`Invalid DataView length ${count}`);
  return $create($KindDataView, prototypeFor(new.target, DataViewPrototype), buffer, UINT8, start, count);
}

const DataViewPrototype = $install({}, "DataView.prototype", { [$SymbolToStringTag]: "DataView" });
publishClass(DataView, DataViewPrototype, 1);

function typedLength(array) {
  if ($is(array, $KindTypedArray)) return $slot(array, 3);
  throw new TypeError("this is not a typed array.");
}

function newTyped(prototype, type, length) {
  if (length > 0xffffffff) throw new RangeError(`Invalid typed array length: ${length}`);
  return $create(
    $KindTypedArray,
    prototype,
    $newBuffer(ArrayBufferPrototype, length * ELEMENT_SIZES[type]),
    type,
    0,
    length,
  );
}

function viewOfBuffer(prototype, type, buffer, offset, length) {
  const size = ELEMENT_SIZES[type];
  const start = $toIndex(offset, "Start offset % is outside the bounds of the buffer");
  if (start % size !== 0)
    throw new RangeError(`start offset of ${typedClasses[type].name} should be a multiple of ${size}`);
  const room = ($slot(buffer, 0) - start) / size;
  const count = length === undefined ? room : $toIndex(length, "Invalid typed array length: %");
  if (count % 1 !== 0)
    throw new RangeError(`byte length of ${typedClasses[type].name} should be a multiple of ${size}`);
  if (room < 0) throw new RangeError(`Start offset ${start} is outside the bounds of the buffer`);
  if (count > room) throw new RangeError(`Invalid typed array length: ${count}`);
  return $create($KindTypedArray, prototype, buffer, type, start, count);
}

// Gives the target.
function copyTyped(target, offset, source, start, count) {
  const type = $slot(target, 1);
  if ($is(source, $KindTypedArray) && $slot(source, 1) === type) {
    const size = ELEMENT_SIZES[type];
    $copyBytes(
      $slot(target, 0),
      $slot(target, 2) + offset * size,
      $slot(source, 0),
      $slot(source, 2) + start * size,
      count * size,
    );
    return target;
  }
  const overlaps = $is(source, $KindTypedArray) && $slot(source, 0) === $slot(target, 0);
  const values = overlaps ? typedCopy(source) : source;
  for (let index = 0; index < count; index++) target[offset + index] = values[start + index];
  return target;
}

function typedCopy(array) {
  const length = typedLength(array);
  return copyTyped(newTyped(typedClasses[$slot(array, 1)].prototype, $slot(array, 1), length), 0, array, 0, length);
}

function constructTyped(TypedClass, length) {
  const array = new TypedClass(length);
  if (typedLength(array) < length)
    throw new TypeError("Derived TypedArray constructor created an array which was too small");
  return array;
}

function typedSpecies(array) {
  return speciesConstructor(array, typedClasses[$slot(array, 1)]);
}

function elementsOf(source) {
  const method = getMethod(source, $SymbolIterator);
  return method === undefined ? $toObject(source) : appendRest([], iterationOf(callIteratorMethod(source, method)));
}

function sortTyped(array, compare) {
  if (compare === undefined) return $sortTyped(array);
  const length = typedLength(array);
  return copyTyped(
    array,
    0,
    sortList(
      tabulate(length, (index) => array[index]),
      compare,
    ),
    0,
    length,
  );
}

function TypedArray() {
  throw new TypeError("Abstract class TypedArray not directly constructable");
}

const TypedArrayPrototype = $install({}, "TypedArray.prototype", {
  set(source, offset = 0) {
    const room = typedLength(this);
    const start = $toInteger(offset);
    const count =
      start < 0 ? 0 : $is(source, $KindTypedArray) ? typedLength(source) : $toLength($toObject(source).length);
    if (start < 0 || start + count > room) throw new RangeError("offset is out of bounds");
    copyTyped(this, start, source, 0, count);
  },
  subarray(from, to) {
    const length = typedLength(this);
    const start = $relativeIndex(from, length, 0);
    const count = $toLength($relativeIndex(to, length, length) - start);
    const view = new (typedSpecies(this))(
      $slot(this, 0),
      $slot(this, 2) + start * ELEMENT_SIZES[$slot(this, 1)],
      count,
    );
    typedLength(view);
    return view;
  },
  slice(from, to) {
    const length = typedLength(this);
    const start = $relativeIndex(from, length, 0);
    const count = $toLength($relativeIndex(to, length, length) - start);
    return copyTyped(constructTyped(typedSpecies(this), count), 0, this, start, count);
  },
  map(callback, receiver = undefined) {
    const length = typedLength(this);
    requireFunction(callback);
    const result = constructTyped(typedSpecies(this), length);
    for (let index = 0; index < length; index++) result[index] = $call(callback, receiver, this[index], index, this);
    return result;
  },
  filter(test, receiver = undefined) {
    typedLength(this);
    const kept = $call(arrayFilter, this, test, receiver);
    return copyTyped(constructTyped(typedSpecies(this), kept.length), 0, kept, 0, kept.length);
  },
  sort(compare) {
    requireComparator(compare);
    return sortTyped(this, compare);
  },
  toSorted(compare) {
    requireComparator(compare);
    return sortTyped(typedCopy(this), compare);
  },
  toReversed() {
    return $call($ArrayReverse, typedCopy(this));
  },
  with(position, given) {
    const length = typedLength(this);
    const index = $toInteger(position);
    const value = $slot(this, 1) < FIRST_BIG_ELEMENT ? +given : $BigIntAsIntN(64, given);
    if (index >= length || index < -length) throw new RangeError("Invalid typed array index");
    const copy = typedCopy(this);
    copy[index < 0 ? length + index : index] = value;
    return copy;
  },
  toString: $ArrayPrototype.toString,
  get [$SymbolToStringTag]() {
    return $is(this, $KindTypedArray) ? typedClasses[$slot(this, 1)].name : undefined;
  },
});

$install(link(TypedArray, TypedArrayPrototype, 0), species, {
  from(source, map = undefined, receiver = undefined) {
    if (!$isConstructor(this)) throw new TypeError(`${$describe(this)} is not a constructor`);
    if (map !== undefined) requireFunction(map);
    const values = elementsOf(source);
    const length = $toLength(values.length);
    const array = constructTyped(this, length);
    for (let index = 0; index < length; index++) {
      array[index] = map === undefined ? values[index] : $call(map, receiver, values[index], index);
    }
    return array;
  },
  of(...items) {
    return copyTyped(constructTyped(this, items.length), 0, items, 0, items.length);
  },
});

const arrayFilter = $ArrayPrototype.filter;

// These do what an array's do, once `this` has proved to be a typed array.
each(
  $call(
    $StringSplit,
    "at copyWithin entries every find findIndex findLast findLastIndex forEach includes indexOf join keys lastIndexOf reduce reduceRight reverse some toLocaleString values",
    " ",
  ),
  (name) => {
    const generic = $ArrayPrototype[name];
    const methods = {
      [name](...parameters) {
        typedLength(this);
        return $apply(generic, this, parameters);
      },
    };
    $define(TypedArrayPrototype, name, $define(methods[name], "length", generic.length, CONFIGURABLE), HIDDEN);
  },
);
$define(TypedArrayPrototype, $SymbolIterator, TypedArrayPrototype.values, HIDDEN);

each($call($StringSplit, ELEMENT_NAMES, " "), (element) => {
  const type = typedClasses.length;
  const name = `${element}Array`;
  const own = $define($newObject(TypedArrayPrototype), "BYTES_PER_ELEMENT", ELEMENT_SIZES[type], FIXED);
  const TypedClass = function (source, offset, length) {
    requireNew(new.target, name);
    const count = $isObject(source) ? 0 : $toIndex(source, "Invalid typed array length: %");
    const prototype = prototypeFor(new.target, own);
    if (!$isObject(source)) return newTyped(prototype, type, count);
    if ($is(source, $KindArrayBuffer)) return viewOfBuffer(prototype, type, source, offset, length);
    const values = $is(source, $KindTypedArray) ? source : elementsOf(source);
    const array = newTyped(prototype, type, $toLength(values.length));
    return copyTyped(array, 0, values, 0, typedLength(array));
  };
  $define($ObjectSetPrototypeOf(named(name, TypedClass), TypedArray), "BYTES_PER_ELEMENT", ELEMENT_SIZES[type], FIXED);
  $push(typedClasses, publishClass(TypedClass, own, 3));
  if (element === "Uint8Clamped") return;
  $install(DataViewPrototype, {
    [`get${element}`](offset, littleEndian = false) {
      return $accessView(this, type, offset, littleEndian);
    },
    [`set${element}`](offset, value, littleEndian = false) {
      $accessView(this, type, offset, littleEndian, value);
    },
  });
});
