// `structuredClone`.

const CLONED_ERRORS = { __proto__: null, EvalError, RangeError, ReferenceError, SyntaxError, TypeError };

// What stands in for the web's `DOMException`.
function namedError(name, message) {
  return $define(new Error(message), "name", name, HIDDEN);
}

function cannotClone(value) {
  const text = typeof value === "function" ? $asString(value) : $describe(value);
  return namedError("DataCloneError", `${text} could not be cloned.`);
}

// A copy of what an object holds besides other values.
function emptyClone(value, cloneOf) {
  if ($is(value, $KindObject) || $is(value, $KindArguments)) return {};
  if ($is(value, $KindArray)) return $newArray(value.length);
  if ($is(value, $KindMap)) return new Map();
  if ($is(value, $KindSet)) return new Set();
  if ($is(value, $KindDate)) return new Date(value);
  if ($is(value, $KindRegExp)) return new RegExp(value);
  if ($is(value, $KindPrimitive)) return $toObject(cloneOf($slot(value, 0)));
  if ($is(value, $KindArrayBuffer)) return $copyBytes(new ArrayBuffer($slot(value, 0)), 0, value, 0, $slot(value, 0));
  if ($is(value, $KindTypedArray) || $is(value, $KindDataView)) {
    const ViewClass = $is(value, $KindDataView) ? DataView : typedClasses[$slot(value, 1)];
    return new ViewClass(cloneOf($slot(value, 0)), $slot(value, 2), $slot(value, 3));
  }
  if (!$is(value, $KindError)) throw cannotClone(value);
  const ErrorClass = CLONED_ERRORS[value.name] ?? Error;
  return $define(
    new ErrorClass($ObjectHasOwn(value, "message") ? value.message : undefined),
    "stack",
    value.stack,
    HIDDEN,
  );
}

function fillClone(copy, value, cloneOf) {
  if ($is(value, $KindMap) || $is(value, $KindSet)) {
    const isMap = $is(value, $KindMap);
    drain($call(isMap ? $MapKeys : $SetValues, value), (key) => {
      $call(isMap ? $MapSet : $SetAdd, copy, cloneOf(key), isMap && cloneOf($call($MapGet, value, key)));
    });
  } else if ($is(value, $KindError)) {
    if ($ObjectHasOwn(value, "cause")) $define(copy, "cause", cloneOf(value.cause), HIDDEN);
  } else if ($is(copy, $KindObject) || $is(copy, $KindArray)) {
    const keys = $ObjectKeys(value);
    for (let index = 0; index < keys.length; index++) $addElement(copy, keys[index], cloneOf(value[keys[index]]));
  }
}

$install($global, {
  structuredClone(...values) {
    if (values.length === 0) throw new TypeError("The value argument must be specified");
    // The map is also the list of what is left to fill, so a long linked list takes no deep recursion.
    const copies = new Map();
    const cloneOf = (value) => {
      if (typeof value === "symbol") throw cannotClone(value);
      if (!$isObject(value)) return value;
      if (!$call($MapHas, copies, value)) $call($MapSet, copies, value, emptyClone(value, cloneOf));
      return $call($MapGet, copies, value);
    };
    const copy = cloneOf(values[0]);
    drain($call($MapKeys, copies), (value) => fillClone($call($MapGet, copies, value), value, cloneOf));
    return copy;
  },
});
