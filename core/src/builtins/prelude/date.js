// `Date`.

const DatePrototype = $install({}, "Date.prototype", {
  toJSON(_key) {
    const object = $toObject(this);
    const time = toPrimitive(object, "number");
    return typeof time === "number" && !$NumberIsFinite(time) ? null : object.toISOString();
  },
  toLocaleString(...settings) {
    return localDate(this, settings[1], true, true);
  },
  toLocaleDateString(...settings) {
    return localDate(this, settings[1], true, false);
  },
  toLocaleTimeString(...settings) {
    return localDate(this, settings[1], false, true);
  },
  getYear() {
    return $call($DateGetFullYear, this) - 1900;
  },
  toGMTString: $DateToUTCString,
  [$SymbolToPrimitive](hint) {
    if (!$isObject(this)) throw new TypeError("Date.prototype[Symbol.toPrimitive] called on non-object");
    if (hint !== "string" && hint !== "default" && hint !== "number")
      throw new TypeError(`Invalid hint: ${$describe(hint)}`);
    return ordinaryToPrimitive(this, hint === "number" ? hint : "string");
  },
});

function timeOfValue(value) {
  if ($is(value, $KindDate)) return $slot(value, 0);
  const primitive = $isObject(value) ? toPrimitive(value, "default") : value;
  return typeof primitive === "string" ? $DateParse(primitive) : $clipTime(primitive);
}

function Date(...fields) {
  if (new.target === undefined) return $call($DateToString, new Date());
  const time =
    fields.length === 0
      ? $DateNow()
      : fields.length === 1
        ? timeOfValue(fields[0])
        : $apply($DateUTC, undefined, fields);
  return $create($KindDate, prototypeFor(new.target, DatePrototype), time);
}
$install(publishClass(Date, DatePrototype, 7), "Date");
