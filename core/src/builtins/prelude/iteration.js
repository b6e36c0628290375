// The iteration protocol, as the machine and the rest of the library use it.
//
// An iteration is a built-in iterator that nobody has tampered with, which `$step` advances by itself, or else a record
// `{ iterator, next, done }`.

// The slots of a built-in iterator, and the values of its mode.
const TARGET = 0;
const POSITION = 1;
const MODE = 2;
const KEYS = 0;
const VALUES = 1;
const ENTRIES = 2;

$install($IteratorPrototype, {
  [$SymbolIterator]() {
    return this;
  },
});

function iteratorPrototype(tag) {
  return $install($newObject($IteratorPrototype), { [$SymbolToStringTag]: tag });
}

const stringIteratorPrototype = $install(iteratorPrototype("String Iterator"), "StringIterator.prototype");
const mapIteratorPrototype = $install(iteratorPrototype("Map Iterator"), "MapIterator.prototype");
const setIteratorPrototype = $install(iteratorPrototype("Set Iterator"), "SetIterator.prototype");
$define($StringPrototype, $SymbolIterator, named("[Symbol.iterator]", $stringIterator), HIDDEN);

const arrayValues = $ArrayValues;
const arrayIteratorNext = $ArrayIteratorNext;
$install($ArrayIteratorPrototype, "ArrayIterator.prototype", {
  next() {
    const value = stepArrayLike(this);
    return value === $done ? { value: undefined, done: true } : { value, done: false };
  },
  [$SymbolToStringTag]: "Array Iterator",
});

function stepArrayLike(iterator) {
  const target = $slot(iterator, TARGET);
  const index = $slot(iterator, POSITION);
  if (index >= $toLength(target.length)) {
    $setSlot(iterator, TARGET, undefined);
    return $done;
  }
  $setSlot(iterator, POSITION, index + 1);
  const mode = $slot(iterator, MODE);
  return mode === KEYS ? index : mode === VALUES ? target[index] : [index, target[index]];
}

function notIterable(value, description) {
  if (description !== undefined && description !== "undefined") {
    if (!$call($StringEndsWith, description, "(...)")) return new TypeError(`${description} is not iterable`);
    const callee = $call($StringSlice, description, 0, -"(...)".length);
    return new TypeError(`${callee} is not a function or its return value is not iterable`);
  }
  const type = typeof value;
  const shown = value === undefined || $isObject(value) ? type : `${type} ${$describe(value)}`;
  return new TypeError(`${shown} is not iterable (cannot read property Symbol(Symbol.iterator))`);
}

function callIteratorMethod(value, method, description) {
  if (typeof method !== "function") throw notIterable(value, description);
  const iterator = $call(method, value);
  if ($isObject(iterator)) return iterator;
  throw new TypeError("Result of the Symbol.iterator method is not an object");
}

function iteratorOf(value, description) {
  return callIteratorMethod(value, value?.[$SymbolIterator], description);
}

function iterationOf(iterator) {
  const next = iterator.next;
  let kind;
  if (next === $MapIteratorNext) kind = $KindMapIterator;
  else if (next === $SetIteratorNext) kind = $KindSetIterator;
  else if (next === $StringIteratorNext) kind = $KindStringIterator;
  else if (next === arrayIteratorNext) kind = $KindArrayIterator;
  const isPristine = kind !== undefined && $is(iterator, kind) && !("return" in iterator);
  return isPristine ? iterator : { iterator, next, done: false };
}

function iterate(value, description) {
  return iterationOf(iteratorOf(value, description));
}

function requireResult(result) {
  if ($isObject(result)) return result;
  throw new TypeError(`Iterator result ${$describe(result)} is not an object`);
}

const enumerate = $enumerate;
const step = $step;
$setSlot(step, FALLBACK, (iteration) => {
  if ($is(iteration, $KindArrayIterator)) return stepArrayLike(iteration);
  if (iteration.done) return $done;
  // It stays done if anything below throws.
  iteration.done = true;
  const { iterator, next } = iteration;
  let value;
  if (next === generatorNext && $is(iterator, $KindGenerator)) {
    value = resumeGenerator(iterator, NEXT, undefined, false);
  } else {
    const result = requireResult($call(requireFunction(next), iterator));
    value = result.done ? $done : result.value;
  }
  iteration.done = value === $done;
  return value;
});

function closeIterator(iterator) {
  const finish = getMethod(iterator, "return");
  if (finish !== undefined) requireResult($call(finish, iterator));
}

function close(iteration, threw) {
  if (!$is(iteration, $KindObject) || iteration.done) return;
  iteration.done = true;
  if (!threw) return closeIterator(iteration.iterator);
  try {
    closeIterator(iteration.iterator);
  } catch {
    // The error that ended the loop wins.
  }
}

// `for…of` over an iteration.
function drain(iteration, visit) {
  try {
    for (let value = step(iteration); value !== $done; value = step(iteration)) visit(value);
  } catch (error) {
    close(iteration, true);
    throw error;
  }
}

function each(iterable, visit) {
  drain(iterate(iterable), visit);
}

function appendRest(list, iteration) {
  for (let value = step(iteration); value !== $done; value = step(iteration)) $push(list, value);
  return list;
}

function spread(list, value, description) {
  return appendRest(list, iterate(value, description));
}

function listOf(iterable) {
  return spread([], iterable);
}

function takeRest(iteration, taken) {
  if (!$ArrayIsArray(iteration)) return appendRest([], iteration);
  const list = [];
  for (let index = taken; index < iteration.length; index++) $push(list, iteration[index]);
  return list;
}

function take(value, description, count, hasRest) {
  const iteration = iterate(value, description);
  const list = [];
  for (let index = 0; index < count; index++) {
    const next = step(iteration);
    $push(list, next === $done ? undefined : next);
  }
  if (hasRest) $push(list, appendRest([], iteration));
  close(iteration, false);
  return list;
}
