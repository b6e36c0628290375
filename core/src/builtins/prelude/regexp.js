// `RegExp`, with each method in the general form that goes through `exec`.

const FLAG_PROPERTIES = ["hasIndices", "global", "ignoreCase", "multiline", "dotAll", "unicode", "sticky"];

function textOrEmpty(value) {
  return value === undefined ? "" : `${value}`;
}

function RegExp(pattern, flags) {
  const isPattern = isRegExp(pattern);
  if (new.target === undefined && isPattern && flags === undefined && pattern.constructor === RegExp) return pattern;
  const isOwn = $is(pattern, $KindRegExp);
  const source = isOwn ? $slot(pattern, 0) : isPattern ? pattern.source : pattern;
  const letters = flags !== undefined ? flags : isOwn ? $slot(pattern, 1) : isPattern ? pattern.flags : undefined;
  return $newRegExp(prototypeFor(new.target, RegExpPrototype), textOrEmpty(source), textOrEmpty(letters));
}

function regExpLiteral(pattern, flags) {
  return $newRegExp(RegExpPrototype, pattern, flags, true);
}

function flagsOf(regexp) {
  return `${regexp.flags}`;
}

function hasFlag(flags, letter) {
  return $call($StringIncludes, flags, letter);
}

// The argument of a method as a string, once its `this` has proved to be an object.
function textFor(regexp, method, text) {
  if ($isObject(regexp)) return `${text}`;
  throw new TypeError(`Method RegExp.prototype.${method} called on incompatible receiver ${$describe(regexp)}`);
}

function execute(regexp, text) {
  const exec = regexp.exec;
  const result = $call(typeof exec === "function" ? exec : $RegExpExec, regexp, text);
  if (result === null || $isObject(result)) return result;
  throw new TypeError(`${$describe(result)} is not an object or null`);
}

function indexAfter(text, index, flags) {
  return index + (hasFlag(flags, "u") && $call($StringCodePointAt, text, index) > 0xffff ? 2 : 1);
}

// The text of a match. After an empty one, `lastIndex` moves on so that the next one differs.
function passMatch(regexp, text, result, flags) {
  const matched = `${result[0]}`;
  if (matched === "") regexp.lastIndex = indexAfter(text, $toLength(regexp.lastIndex), flags);
  return matched;
}

function replacementFor(result, text, replacement, report) {
  const count = $toLength(result.length);
  const texts = [`${result[0]}`];
  const position = $MathMax(0, $MathMin($toInteger(result.index), text.length));
  report.start = position;
  report.end = position + texts[0].length;
  for (let group = 1; group < count; group++) {
    const captured = result[group];
    $push(texts, captured === undefined ? captured : `${captured}`);
  }
  const groups = result.groups;
  if (typeof replacement === "string")
    return $substitution(replacement, text, position, texts, groups === undefined ? groups : $toObject(groups));
  $push($push(texts, position), text);
  return `${$apply(replacement, undefined, groups === undefined ? texts : $push(texts, groups))}`;
}

const RegExpIteratorPrototype = $install(iteratorPrototype("RegExp String Iterator"), {
  // Its slots are the regular expression, which is gone once it is done, the text and the flags.
  next() {
    const regexp = $slot(requireKind(this, $KindRegExpIterator, "%RegExpStringIterator%.prototype.next"), 0);
    const result = regexp === undefined ? null : execute(regexp, $slot(this, 1));
    if (result !== null && hasFlag($slot(this, 2), "g")) passMatch(regexp, $slot(this, 1), result, $slot(this, 2));
    else $setSlot(this, 0, undefined);
    return $iteratorResult(result ?? undefined, result === null);
  },
});

const RegExpPrototype = $install({}, "RegExp.prototype", {
  exec(text) {
    return $execFrom(this, `${text}`, $toLength(this.lastIndex));
  },
  test(text) {
    return execute(this, textFor(this, "test", text)) !== null;
  },
  get flags() {
    let flags = textFor(this, "flags", "");
    for (let index = 0; index < FLAG_PROPERTIES.length; index++)
      if (this[FLAG_PROPERTIES[index]]) flags += "dgimsuy"[index];
    return flags;
  },
  toString() {
    return `${textFor(this, "toString", "/")}${this.source}/${this.flags}`;
  },
  [$SymbolMatch](subject) {
    const text = textFor(this, "@@match", subject);
    const flags = flagsOf(this);
    if (!hasFlag(flags, "g")) return execute(this, text);
    this.lastIndex = 0;
    const matches = [];
    for (let result = execute(this, text); result !== null; result = execute(this, text)) {
      $push(matches, passMatch(this, text, result, flags));
    }
    return matches.length === 0 ? null : matches;
  },
  [$SymbolMatchAll](subject) {
    const text = textFor(this, "@@matchAll", subject);
    const Species = speciesConstructor(this, RegExp);
    const flags = flagsOf(this);
    const copy = new Species(this, flags);
    copy.lastIndex = $toLength(this.lastIndex);
    return $create($KindRegExpIterator, RegExpIteratorPrototype, copy, text, flags);
  },
  [$SymbolReplace](subject, given) {
    const text = textFor(this, "@@replace", subject);
    const replacement = typeof given === "function" ? given : `${given}`;
    const flags = flagsOf(this);
    const isGlobal = hasFlag(flags, "g");
    if (isGlobal) this.lastIndex = 0;
    const results = [];
    for (let result = execute(this, text); result !== null; result = isGlobal ? execute(this, text) : null) {
      $push(results, result);
      if (isGlobal) passMatch(this, text, result, flags);
    }
    const match = { start: 0, end: 0 };
    let replaced = "";
    let copied = 0;
    for (let index = 0; index < results.length; index++) {
      const inserted = replacementFor(results[index], text, replacement, match);
      if (match.start < copied) continue;
      replaced += $call($StringSlice, text, copied, match.start) + inserted;
      copied = match.end;
    }
    return replaced + $call($StringSlice, text, copied);
  },
  [$SymbolSearch](subject) {
    const text = textFor(this, "@@search", subject);
    const lastIndex = this.lastIndex;
    if (!$ObjectIs(lastIndex, 0)) this.lastIndex = 0;
    const result = execute(this, text);
    if (!$ObjectIs(this.lastIndex, lastIndex)) this.lastIndex = lastIndex;
    return result === null ? -1 : result.index;
  },
  [$SymbolSplit](subject, limit) {
    const text = textFor(this, "@@split", subject);
    const Species = speciesConstructor(this, RegExp);
    const flags = flagsOf(this);
    const splitter = new Species(this, hasFlag(flags, "y") ? flags : `${flags}y`);
    const most = limit === undefined ? MAX_LENGTH : limit >>> 0;
    const parts = [];
    if (most === 0 || (text === "" && execute(splitter, text) !== null)) return parts;
    let copied = 0;
    for (let start = 0; start < text.length; ) {
      splitter.lastIndex = start;
      const result = execute(splitter, text);
      const end = result === null ? copied : $MathMin($toLength(splitter.lastIndex), text.length);
      if (end === copied) {
        start = indexAfter(text, start, flags);
        continue;
      }
      $push(parts, $call($StringSlice, text, copied, start));
      const count = parts.length < most ? $toLength(result.length) : 0;
      for (let group = 1; group < count && parts.length < most; group++) $push(parts, result[group]);
      if (parts.length === most) return parts;
      start = copied = end;
    }
    return $push(parts, $call($StringSlice, text, copied));
  },
});

$install(publishClass(RegExp, RegExpPrototype, 2), species);

for (let group = 1; group <= 9; group++) {
  $install(RegExp, {
    get [`$${group}`]() {
      throw new Error(`RegExp.$${group} is not supported: take the group from the result of match() or exec()`);
    },
  });
}
