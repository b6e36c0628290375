// `Map`, `Set`, `WeakMap` and `WeakSet`, around the natives of `collections.rs`.

function collectionClass(name, kind, adderName) {
  const prototype = {};
  const constructor = function (items) {
    requireNew(new.target, name);
    const collection = $newCollection(kind, prototypeFor(new.target, prototype));
    if (items === undefined || items === null) return collection;
    const add = requireFunction(collection[adderName]);
    if (adderName === "add") each(items, (item) => $call(add, collection, item));
    else each(items, (entry) => $call(add, collection, requireEntry(entry)[0], entry[1]));
    return collection;
  };
  publishClass(named(name, constructor), prototype, 0);
  $install(prototype, `${name}.prototype`, { [$SymbolToStringTag]: name });
  return constructor;
}

const Map = $install(collectionClass("Map", $KindMap, "set"), species);
const Set = $install(collectionClass("Set", $KindSet, "add"), species);
collectionClass("WeakMap", $KindWeakMap, "set");
collectionClass("WeakSet", $KindWeakSet, "add");

$install(Map.prototype, {
  forEach(callback, receiver = undefined) {
    const keys = $call($MapKeys, requireKind(this, $KindMap, "Map.prototype.forEach"));
    requireFunction(callback);
    for (let key = step(keys); key !== $done; key = step(keys)) {
      $call(callback, receiver, $call($MapGet, this, key), key, this);
    }
  },
  [$SymbolIterator]: $MapEntries,
});

$install(Set.prototype, {
  forEach(callback, receiver = undefined) {
    const keys = $call($SetValues, requireKind(this, $KindSet, "Set.prototype.forEach"));
    requireFunction(callback);
    for (let key = step(keys); key !== $done; key = step(keys)) $call(callback, receiver, key, key, this);
  },
  keys: $SetValues,
  [$SymbolIterator]: $SetValues,
});

function requireWeak(value, role) {
  if ($canBeWeak(value)) return value;
  throw new TypeError(`Invalid ${role}: ${$describe(value)}`);
}

// The history keeps every object, so a weak reference never goes stale and nothing is ever finalised.
class WeakRef {
  #target;
  constructor(target) {
    this.#target = requireWeak(target, "WeakRef");
  }
  deref() {
    return this.#target;
  }
}
$install(publish("WeakRef", WeakRef).prototype, { [$SymbolToStringTag]: "WeakRef" });

class FinalizationRegistry {
  #tokens = new Set();
  constructor(cleanUp) {
    requireFunction(cleanUp);
  }
  register(target, held, token = undefined) {
    const tokens = this.#tokens;
    if (requireWeak(target, "target") === held) throw new TypeError("The target must not be the held value");
    if (token !== undefined) $call($SetAdd, tokens, requireWeak(token, "unregisterToken"));
  }
  unregister(token) {
    return $call($SetDelete, this.#tokens, requireWeak(token, "unregisterToken"));
  }
}
publish("FinalizationRegistry", FinalizationRegistry);
$install(FinalizationRegistry.prototype, { [$SymbolToStringTag]: "FinalizationRegistry" });
