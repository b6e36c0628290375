// `Object`, and copying properties for spread and rest.

function Object(value) {
  if (new.target !== undefined && new.target !== Object) return $newObject(prototypeFor(new.target, $ObjectPrototype));
  return value === undefined || value === null ? {} : $toObject(value);
}
publishClass(Object, $ObjectPrototype, 1);

// Calls back with the key and the value of each own property that is still enumerable when its turn comes.
function eachProperty(source, keys, visit) {
  for (let index = 0; index < keys.length; index++) {
    if ($call($ObjectPropertyIsEnumerable, source, keys[index])) visit(keys[index], source[keys[index]]);
  }
}

const copyProperties = $copyProperties;
$setSlot(copyProperties, FALLBACK, (target, source, excluded = []) => {
  if (source === undefined || source === null) return target;
  const all = $ownKeys(source);
  const keys = [];
  for (let index = 0; index < all.length; index++) {
    let skipped = 0;
    while (skipped < excluded.length && $toKey(excluded[skipped]) !== $toKey(all[index])) skipped++;
    if (skipped === excluded.length) $push(keys, all[index]);
  }
  eachProperty($toObject(source), keys, (key, value) => $addElement(target, key, value));
  return target;
});

// Reads each field once, in the language's order. One that is not given is `$done`.
function readDescriptor(source) {
  if (!$isObject(source)) throw new TypeError(`Property description must be an object: ${$describe(source)}`);
  const field = (name) => (name in source ? source[name] : $done);
  const accessor = (name, title) => {
    const method = field(name);
    if (method === $done || method === undefined || typeof method === "function") return method;
    throw new TypeError(`${title} must be a function: ${$describe(method)}`);
  };
  const descriptor = {
    enumerable: field("enumerable"),
    configurable: field("configurable"),
    value: field("value"),
    writable: field("writable"),
    get: accessor("get", "Getter"),
    set: accessor("set", "Setter"),
  };
  const { value, writable, get, set } = descriptor;
  if ((get === $done && set === $done) || (value === $done && writable === $done)) return descriptor;
  const conflict = "Cannot both specify accessors and a value or writable attribute";
  throw new TypeError(`Invalid property descriptor. ${conflict}, ${$describe(source)}`);
}

function defineProperty(object, key, { enumerable, configurable, value, writable, get, set }) {
  return $defineOwn(object, key, enumerable, configurable, value, writable, get, set);
}

function defineProperties(object, properties) {
  const pending = [];
  eachProperty($toObject(properties), $ownKeys(properties), (key, source) => {
    $push(pending, { key, descriptor: readDescriptor(source) });
  });
  for (let index = 0; index < pending.length; index++) {
    defineProperty(object, pending[index].key, pending[index].descriptor);
  }
  return object;
}

function requireObject(value, method) {
  if ($isObject(value)) return value;
  throw new TypeError(`${method} called on non-object`);
}

function requireEntry(entry) {
  if ($isObject(entry)) return entry;
  throw new TypeError(`Iterator value ${$describe(entry)} is not an entry object`);
}

$install(Object, "Object", {
  assign(target, ...sources) {
    const object = $toObject(target);
    for (let index = 0; index < sources.length; index++) {
      const source = Object(sources[index]);
      eachProperty(source, $ownKeys(source), (key, value) => {
        object[key] = value;
      });
    }
    return object;
  },
  create(prototype, properties) {
    if (prototype !== null && !$isObject(prototype)) {
      throw new TypeError(`Object prototype may only be an Object or null: ${$describe(prototype)}`);
    }
    return properties === undefined ? $newObject(prototype) : defineProperties($newObject(prototype), properties);
  },
  defineProperty(object, key, descriptor) {
    return defineProperty(requireObject(object, "Object.defineProperty"), $toKey(key), readDescriptor(descriptor));
  },
  defineProperties(object, properties) {
    return defineProperties(requireObject(object, "Object.defineProperties"), properties);
  },
  getOwnPropertyDescriptors(object) {
    const keys = $ownKeys(object);
    const descriptors = {};
    for (let index = 0; index < keys.length; index++) {
      $addElement(descriptors, keys[index], $ObjectGetOwnPropertyDescriptor(object, keys[index]));
    }
    return descriptors;
  },
  entries(object) {
    const entries = [];
    eachProperty(object, $ObjectGetOwnPropertyNames(object), (key, value) => $push(entries, [key, value]));
    return entries;
  },
  values(object) {
    const values = [];
    eachProperty(object, $ObjectGetOwnPropertyNames(object), (_key, value) => $push(values, value));
    return values;
  },
  fromEntries(entries) {
    const object = {};
    each(entries, (entry) => $addElement(object, requireEntry(entry)[0], entry[1]));
    return object;
  },
});
$define(Object.assign, "length", 2, CONFIGURABLE);

function findAccessor(target, key, half) {
  let object = $toObject(target);
  for (const name = $toKey(key); object !== null; object = $ObjectGetPrototypeOf(object)) {
    const descriptor = $ObjectGetOwnPropertyDescriptor(object, name);
    if (descriptor !== undefined) return $ObjectHasOwn(descriptor, half) ? descriptor[half] : undefined;
  }
  return undefined;
}

$install($ObjectPrototype, "Object.prototype", {
  toString() {
    const tag = this?.[$SymbolToStringTag];
    return `[object ${typeof tag === "string" ? tag : $builtinTag(this)}]`;
  },
  toLocaleString() {
    return this.toString();
  },
  get __proto__() {
    return $ObjectGetPrototypeOf(this);
  },
  set __proto__(prototype) {
    if (prototype === null || $isObject(prototype)) $ObjectSetPrototypeOf(this, prototype);
    else $toObject(this);
  },
  __defineGetter__(key, getter) {
    $defineOwn($toObject(this), key, true, true, $done, $done, requireFunction(getter), $done);
  },
  __defineSetter__(key, setter) {
    $defineOwn($toObject(this), key, true, true, $done, $done, $done, requireFunction(setter));
  },
  __lookupGetter__(key) {
    return findAccessor(this, key, "get");
  },
  __lookupSetter__(key) {
    return findAccessor(this, key, "set");
  },
});
const objectToString = $ObjectPrototype.toString;

const templateObjects = $newCollection($KindMap, null);

function templateObject(site, cooked, raw) {
  if (!$call($MapHas, templateObjects, site)) {
    $call($MapSet, templateObjects, site, $ObjectFreeze($define(cooked, "raw", $ObjectFreeze(raw), FIXED)));
  }
  return $call($MapGet, templateObjects, site);
}
