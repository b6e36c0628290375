// `Math`, `Number`, `Boolean` and `BigInt`.

function defineConstants(target, constants) {
  const names = $ObjectKeys(constants);
  for (let index = 0; index < names.length; index++) $define(target, names[index], constants[names[index]], FIXED);
  return target;
}

// A primitive when its constructor was called, and a box around it under `new`.
function boxedFor(newTarget, prototype, value) {
  return newTarget === undefined ? value : $create($KindPrimitive, prototypeFor(newTarget, prototype), value);
}

$install($global, "global");

defineConstants(publish("Math", $install({}, "Math", { [$SymbolToStringTag]: "Math" })), {
  E: 2.718281828459045,
  LN10: 2.302585092994046,
  LN2: 0.6931471805599453,
  LOG10E: 0.4342944819032518,
  LOG2E: 1.4426950408889634,
  PI: 3.141592653589793,
  SQRT1_2: 0.7071067811865476,
  SQRT2: 1.4142135623730951,
});

function Number(...values) {
  return boxedFor(new.target, $NumberPrototype, values.length === 0 ? 0 : $asNumber(values[0]));
}
publishClass(Number, $NumberPrototype, 1);
defineConstants($install(Number, "Number", { parseFloat: $globalParseFloat, parseInt: $globalParseInt }), {
  MAX_VALUE: 1.7976931348623157e308,
  MIN_VALUE: 5e-324,
  NaN,
  NEGATIVE_INFINITY: -Infinity,
  POSITIVE_INFINITY: Infinity,
  MAX_SAFE_INTEGER: MAX_LENGTH,
  MIN_SAFE_INTEGER: -MAX_LENGTH,
  EPSILON: 2.220446049250313e-16,
});
$install($NumberPrototype, "Number.prototype", {
  toLocaleString(...settings) {
    return localNumber($call($NumberValueOf, this), settings[1]);
  },
});

function Boolean(value) {
  return boxedFor(new.target, $BooleanPrototype, !!value);
}
publishClass(Boolean, $install($BooleanPrototype, "Boolean.prototype"), 1);

function BigInt(value) {
  if (new.target !== undefined) throw new TypeError("BigInt is not a constructor");
  return $asBigInt(value);
}
$install(publishClass(BigInt, $BigIntPrototype, 1), "BigInt");
$install($BigIntPrototype, "BigInt.prototype", {
  toLocaleString(...settings) {
    return localNumber($call($BigIntValueOf, this), settings[1]);
  },
  [$SymbolToStringTag]: "BigInt",
});
