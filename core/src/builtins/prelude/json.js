// The parts of `JSON` that run the program's code.

function replaceMember(object, key, value) {
  try {
    if (value === undefined) delete object[key];
    else $addElement(object, key, value);
  } catch {
    // The reviver has frozen the object, and the language ignores that.
  }
}

function revive(holder, key, reviver) {
  const value = holder[key];
  const keys = !$isObject(value) ? [] : $ArrayIsArray(value) ? undefined : $ObjectKeys(value);
  for (let index = 0, count = (keys ?? value).length; index < count; index++) {
    const member = keys === undefined ? `${index}` : keys[index];
    replaceMember(value, member, revive(value, member, reviver));
  }
  return $call(reviver, holder, key, value);
}

function unboxed(value) {
  const inside = $is(value, $KindPrimitive) ? $slot(value, 0) : value;
  if (inside === value || typeof inside === "symbol") return value;
  return typeof inside === "number" ? +value : typeof inside === "string" ? `${value}` : inside;
}

// A copy for `$writeJson`, in which getters, `toJSON` and the replacer have had their say.
function outline(holder, key, walk) {
  let value = holder[key];
  const toJSON = $isObject(value) || typeof value === "bigint" ? value.toJSON : undefined;
  if (typeof toJSON === "function") value = $call(toJSON, value, key);
  if (walk.replacer !== undefined) value = $call(walk.replacer, holder, key, value);
  value = unboxed(value);
  if (typeof value !== "object" || value === null) return value;
  const { path, open } = walk;
  $push($push(path, key), value);
  if ($call($MapGet, open, value)) $refuseCycle(path);
  $call($MapSet, open, value, true);
  const keys = $ArrayIsArray(value) ? undefined : (walk.allowed ?? $ObjectKeys(value));
  const copy = keys === undefined ? [] : $ObjectSetPrototypeOf([], null);
  for (let index = 0, count = (keys ?? value).length; index < count; index++) {
    if (keys !== undefined) $push(copy, keys[index]);
    $push(copy, outline(value, keys === undefined ? `${index}` : keys[index], walk));
  }
  $call($MapSet, open, value, false);
  path.length -= 2;
  return copy;
}

function allowedKeys(list) {
  const keys = [];
  const seen = { __proto__: null };
  for (let index = 0, count = list.length; index < count; index++) {
    const item = list[index];
    const type = typeof ($is(item, $KindPrimitive) ? $slot(item, 0) : item);
    const key = type === "string" || type === "number" ? `${item}` : undefined;
    if (key === undefined || seen[key]) continue;
    seen[key] = true;
    $push(keys, key);
  }
  return keys;
}

publish(
  "JSON",
  $install({}, "JSON", {
    parse(text, reviver) {
      const value = $JSONParse(`${text}`);
      return typeof reviver === "function" ? revive({ "": value }, "", reviver) : value;
    },
    stringify(value, replacer, space) {
      const allowed = $ArrayIsArray(replacer) ? allowedKeys(replacer) : undefined;
      const gap = unboxed(space);
      const walk = {
        replacer: typeof replacer === "function" ? replacer : undefined,
        allowed,
        path: [],
        open: new Map(),
      };
      return $writeJson(outline({ "": value }, "", walk), gap);
    },
    [$SymbolToStringTag]: "JSON",
  }),
);
