// `Symbol`.

const symbolRegistry = $newCollection($KindMap, null);

function Symbol(description) {
  if (new.target !== undefined) throw new TypeError("Symbol is not a constructor");
  return $newSymbol(description);
}
publishClass(Symbol, $SymbolPrototype, 0);

$define(Symbol, "asyncIterator", $SymbolAsyncIterator, FIXED);
$define(Symbol, "hasInstance", $SymbolHasInstance, FIXED);
$define(Symbol, "isConcatSpreadable", $SymbolIsConcatSpreadable, FIXED);
$define(Symbol, "iterator", $SymbolIterator, FIXED);
$define(Symbol, "match", $SymbolMatch, FIXED);
$define(Symbol, "matchAll", $SymbolMatchAll, FIXED);
$define(Symbol, "replace", $SymbolReplace, FIXED);
$define(Symbol, "search", $SymbolSearch, FIXED);
$define(Symbol, "species", $SymbolSpecies, FIXED);
$define(Symbol, "split", $SymbolSplit, FIXED);
$define(Symbol, "toPrimitive", $SymbolToPrimitive, FIXED);
$define(Symbol, "toStringTag", $SymbolToStringTag, FIXED);
$define(Symbol, "unscopables", $SymbolUnscopables, FIXED);

$install(Symbol, {
  for(key) {
    const name = `${key}`;
    if (!$call($MapHas, symbolRegistry, name)) $call($MapSet, symbolRegistry, name, $newSymbol(name));
    return $call($MapGet, symbolRegistry, name);
  },
  keyFor(symbol) {
    if (typeof symbol !== "symbol") throw new TypeError(`${$describe(symbol)} is not a symbol`);
    const name = $descriptionOf(symbol);
    return $call($MapGet, symbolRegistry, name) === symbol ? name : undefined;
  },
});

function thisSymbol(value, method) {
  const symbol = $is(value, $KindPrimitive) ? $slot(value, 0) : value;
  if (typeof symbol === "symbol") return symbol;
  throw new TypeError(`Symbol.prototype.${method} requires that 'this' be a Symbol`);
}

$install($SymbolPrototype, {
  toString() {
    return $describe(thisSymbol(this, "toString"));
  },
  valueOf() {
    return thisSymbol(this, "valueOf");
  },
  get description() {
    return $descriptionOf(thisSymbol(this, "description"));
  },
  [$SymbolToPrimitive](_hint) {
    return thisSymbol(this, "valueOf");
  },
  [$SymbolToStringTag]: "Symbol",
});
