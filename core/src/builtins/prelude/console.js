// `console`, and the other globals that print.

const inspectCustom = Symbol.for("nodejs.util.inspect.custom");

// Has a native make a text, and runs the guest code that it asks for on the way.
function rendered(render, values) {
  for (const answers = []; ; ) {
    const questions = render(values, answers);
    if (typeof questions === "string") return questions;
    for (let index = 0; index < questions.length; index += 3) {
      for (let part = 0; part < 3; part++) $push(answers, questions[index + part]);
      $push(answers, reply(questions[index], questions[index + 1], questions[index + 2]));
    }
  }
}

function reply(call, subject, depth) {
  if (call === "s") return $asString(subject);
  if (call === "d") return $asNumber(subject);
  if (call === "i") return $globalParseInt(subject);
  if (call === "f") return $globalParseFloat(subject);
  if (call === "j") return jsonOrCircular(subject);
  if (depth === undefined) return $call(call, subject);
  return $call(call, subject, depth, { depth, stylize: (text) => text }, inspect);
}

function inspect(value, options) {
  return rendered($formatValue, [value, options, true]);
}

function jsonOrCircular(value) {
  try {
    return $JSONStringify(value);
  } catch (error) {
    if ($is(error, $KindError) && $call($StringStartsWith, error.message, "Converting circular")) return "[Circular]";
    throw error;
  }
}

// The block language's output.
function print(text) {
  $consoleLog(text);
}

const consoleCounts = { __proto__: null };
const consoleTimers = { __proto__: null };

function openGroup(labels) {
  if (labels.length > 0) $apply($consoleLog, undefined, labels);
  $indentConsole(2);
}

function logTime(method, label, values) {
  const start = consoleTimers[label];
  if (start === undefined) return $consoleError(`Warning: No such label '${label}' for console.${method}()`);
  const elapsed = $performanceNow() - start;
  const shown = $call($NumberToFixed, elapsed < 1000 ? elapsed : elapsed / 1000, 3);
  const line = ["%s: %s", label, elapsed < 1000 ? `${+shown}ms` : `${shown}s`];
  for (let index = 0; index < values.length; index++) $push(line, values[index]);
  $apply($consoleLog, undefined, line);
}

publish(
  "console",
  $install({}, "console", {
    log: (...values) => $consoleLog(rendered($formatLine, values)),
    error: (...values) => $consoleError(rendered($formatLine, values)),
    info: (...values) => $apply($consoleLog, undefined, values),
    debug: (...values) => $apply($consoleLog, undefined, values),
    warn: (...values) => $apply($consoleError, undefined, values),
    trace: (...values) => $consoleError(`Trace${values.length > 0 ? ": " : ""}${rendered($formatLine, values)}`),
    dir: (value, options) => $consoleLog(rendered($formatValue, [value, options, false])),
    table(data, properties) {
      const isTabular = typeof data === "object" && data !== null;
      $consoleLog(isTabular ? rendered($formatTable, [data, properties]) : data);
    },
    assert(condition, ...values) {
      if (condition) return;
      values[0] = values.length > 0 ? `Assertion failed: ${values[0]}` : "Assertion failed";
      $apply($consoleError, undefined, values);
    },
    group: (...labels) => openGroup(labels),
    groupCollapsed: (...labels) => openGroup(labels),
    groupEnd: () => $indentConsole(-2),
    count(label = "default") {
      consoleCounts[label] = (consoleCounts[label] ?? 0) + 1;
      $consoleLog(`${label}: ${consoleCounts[label]}`);
    },
    countReset(label = "default") {
      consoleCounts[label] = 0;
    },
    time(label = "default") {
      consoleTimers[label] ??= $performanceNow();
    },
    timeLog: (label = "default", ...values) => logTime("timeLog", label, values),
    timeEnd(label = "default") {
      logTime("timeEnd", label, []);
      consoleTimers[label] = undefined;
    },
    // Node, too, clears only a terminal.
    clear() {},
    [$SymbolToStringTag]: "console",
  }),
);

$install($global, {
  alert: (message = "") => $consoleLog(`${message}`),
  performance: $install({}, "performance"),
});
