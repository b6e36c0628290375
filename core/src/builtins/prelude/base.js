// What every other file of the prelude uses.

"use strict";

// Attributes for `$define`.
const FIXED = 0;
const WRITABLE = 1;
const ENUMERABLE = 2;
const CONFIGURABLE = 4;
const HIDDEN = WRITABLE | CONFIGURABLE;

// The slot of a native with the function that it defers to.
const FALLBACK = 0;

const MAX_LENGTH = 9007199254740991;

// To be installed on a constructor whose methods make instances of its subclasses.
const species = {
  get [$SymbolSpecies]() {
    return this;
  },
};

function publish(name, value) {
  $define($global, name, value, HIDDEN);
  return value;
}

function named(name, callable) {
  return $define(callable, "name", name, CONFIGURABLE);
}

// Ties a constructor to its prototype.
function link(constructor, prototype, length) {
  $define(constructor, "length", length, CONFIGURABLE);
  $define(prototype, "constructor", constructor, HIDDEN);
  return $define(constructor, "prototype", prototype, FIXED);
}

function publishClass(constructor, prototype, length) {
  return publish(constructor.name, link(constructor, prototype, length));
}

// The prototype for an object that `new` is making, perhaps for a subclass.
function prototypeFor(newTarget, fallback) {
  const prototype = newTarget === undefined ? undefined : newTarget.prototype;
  return $isObject(prototype) ? prototype : fallback;
}

function requireNew(newTarget, name) {
  if (newTarget === undefined) throw new TypeError(`Constructor ${name} requires 'new'`);
}

function requireKind(value, kind, method) {
  if ($is(value, kind)) return value;
  throw new TypeError(`Method ${method} called on incompatible receiver ${$describe(value)}`);
}

function requireFunction(value) {
  if (typeof value === "function") return value;
  throw new TypeError(`${$describe(value)} is not a function`);
}

function getMethod(value, key) {
  const method = value[key];
  return method === undefined || method === null ? undefined : requireFunction(method);
}

function speciesConstructor(object, fallback) {
  const constructor = object.constructor;
  if (constructor === undefined) return fallback;
  if (!$isObject(constructor)) throw new TypeError("The .constructor property is not an object");
  const chosen = constructor[$SymbolSpecies] ?? fallback;
  if ($isConstructor(chosen)) return chosen;
  throw new TypeError("object.constructor[Symbol.species] is not a constructor");
}

function toPrimitive(object, hint) {
  const convert = getMethod(object, $SymbolToPrimitive);
  if (convert === undefined) return ordinaryToPrimitive(object, hint);
  const result = $call(convert, object, hint);
  if ($isObject(result)) throw new TypeError("Cannot convert object to primitive value");
  return result;
}

function ordinaryToPrimitive(object, hint) {
  for (let attempt = 0; attempt < 2; attempt++) {
    const method = (hint === "string") === (attempt === 0) ? object.toString : object.valueOf;
    if (typeof method !== "function") continue;
    const result = $call(method, object);
    if (!$isObject(result)) return result;
  }
  throw new TypeError("Cannot convert object to primitive value");
}
