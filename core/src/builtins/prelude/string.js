// `String`, and its methods as far as they take regular expressions and functions.

function String(...values) {
  const value = values.length === 0 ? "" : values[0];
  if (new.target === undefined) return $asString(value);
  return $ObjectSetPrototypeOf($toObject(`${value}`), prototypeFor(new.target, $StringPrototype));
}

$install(publishClass(String, $StringPrototype, 1), "String", {
  raw(strings, ...values) {
    const raw = $toObject($toObject(strings).raw);
    const length = $toLength(raw.length);
    let text = "";
    for (let index = 0; index < length; index++) {
      text += `${raw[index]}`;
      if (index + 1 < length && index < values.length) text += `${values[index]}`;
    }
    return text;
  },
});

function isRegExp(value) {
  if (!$isObject(value)) return false;
  const matcher = value[$SymbolMatch];
  return matcher === undefined ? $is(value, $KindRegExp) : !!matcher;
}

function requireSubject(subject, name) {
  if (subject === undefined || subject === null)
    throw new TypeError(`String.prototype.${name} called on null or undefined`);
}

// The method by which a pattern takes over one of the string's.
function delegateOf(pattern, symbol, subject, name) {
  requireSubject(subject, name);
  if (!$isObject(pattern)) return undefined;
  if ((name === "matchAll" || name === "replaceAll") && isRegExp(pattern) && !hasFlag(flagsOf(pattern), "g")) {
    throw new TypeError(`String.prototype.${name} called with a non-global RegExp argument`);
  }
  return getMethod(pattern, symbol);
}

function matchString(subject, pattern, symbol, name) {
  const method = delegateOf(pattern, symbol, subject, name);
  if (method !== undefined) return $call(method, pattern, subject);
  const text = `${subject}`;
  return $newRegExp(RegExpPrototype, textOrEmpty(pattern), name === "matchAll" ? "g" : "")[symbol](text);
}

function replaceMatches(text, calls, replacer) {
  let replaced = "";
  let copied = 0;
  for (let index = 0, count = calls.length; index < count; index += 2) {
    replaced += `${$call($StringSlice, text, copied, calls[index])}${$apply(replacer, undefined, calls[index + 1])}`;
    copied = calls[index] + calls[index + 1][0].length;
  }
  return replaced + $call($StringSlice, text, copied);
}

function replaceInString(subject, pattern, replacement, name, native) {
  const method = delegateOf(pattern, $SymbolReplace, subject, name);
  const calls = typeof replacement === "function" ? $replacerArguments(pattern, subject) : undefined;
  if (calls !== undefined) return replaceMatches(subject, calls, replacement);
  if (method !== undefined) return $call(method, pattern, subject, replacement);
  const text = `${subject}`;
  const needle = `${pattern}`;
  if (typeof replacement !== "function") return $call(native, text, needle, `${replacement}`);
  let result = "";
  let copied = 0;
  for (let next = 0; next <= text.length; ) {
    const start = $call($StringIndexOf, text, needle, next);
    if (start < 0) break;
    result += `${$call($StringSlice, text, copied, start)}${replacement(needle, start, text)}`;
    copied = start + needle.length;
    next = name === "replace" ? Infinity : start + (needle.length || 1);
  }
  return result + $call($StringSlice, text, copied);
}

function searchString(native, subject, needle, position) {
  const text = `${subject}`;
  if (isRegExp(needle))
    throw new TypeError(`First argument to String.prototype.${native.name} must not be a regular expression`);
  return $call(native, text, `${needle}`, position === undefined ? position : +position);
}

$define($StringPrototype, "length", 0, FIXED);
$install($StringPrototype, "String.prototype", {
  endsWith(needle, position) {
    return searchString($StringEndsWith, this, needle, position);
  },
  includes(needle, position) {
    return searchString($StringIncludes, this, needle, position);
  },
  startsWith(needle, position) {
    return searchString($StringStartsWith, this, needle, position);
  },
  match(pattern) {
    return matchString(this, pattern, $SymbolMatch, "match");
  },
  matchAll(pattern) {
    return matchString(this, pattern, $SymbolMatchAll, "matchAll");
  },
  search(pattern) {
    return matchString(this, pattern, $SymbolSearch, "search");
  },
  replace(pattern, replacement) {
    return replaceInString(this, pattern, replacement, "replace", $StringReplace);
  },
  replaceAll(pattern, replacement) {
    return replaceInString(this, pattern, replacement, "replaceAll", $StringReplaceAll);
  },
  split(separator, limit) {
    const method = delegateOf(separator, $SymbolSplit, this, "split");
    if (method !== undefined) return $call(method, separator, this, limit);
    const text = `${this}`;
    const count = limit === undefined ? limit : +limit;
    return $call($StringSplit, text, separator === undefined ? separator : `${separator}`, count);
  },
  trimLeft: $StringTrimStart,
  trimRight: $StringTrimEnd,
});
