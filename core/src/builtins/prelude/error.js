// The error classes.

// The slot of an error with the place in the program where it was made.
const ERROR_SITE = 0;

function makeError(prototype, message, options) {
  const error = $create($KindError, prototype, $currentSite());
  const text = message === undefined ? undefined : `${message}`;
  $define(error, "stack", $stackOf(error, text), HIDDEN);
  if (text !== undefined) $define(error, "message", text, HIDDEN);
  if ($isObject(options) && "cause" in options) $define(error, "cause", options.cause, HIDDEN);
  return error;
}

function publishError(constructor, name, prototype, length) {
  publishClass(named(name, constructor), prototype, length);
  $install(prototype, { name, message: "" });
  return prototype === $ErrorPrototype ? constructor : $ObjectSetPrototypeOf(constructor, Error);
}

function errorClass(name, prototype) {
  const constructor = function (message, options) {
    return makeError(prototypeFor(new.target, prototype), message, options);
  };
  return publishError(constructor, name, prototype, 1);
}

const Error = errorClass("Error", $ErrorPrototype);
const TypeError = errorClass("TypeError", $TypeErrorPrototype);
const RangeError = errorClass("RangeError", $RangeErrorPrototype);
const ReferenceError = errorClass("ReferenceError", $ReferenceErrorPrototype);
const SyntaxError = errorClass("SyntaxError", $SyntaxErrorPrototype);
const EvalError = errorClass("EvalError", $newObject($ErrorPrototype));
errorClass("URIError", $URIErrorPrototype);

const aggregateErrorPrototype = $newObject($ErrorPrototype);

function AggregateError(errors, message, options) {
  const error = makeError(prototypeFor(new.target, aggregateErrorPrototype), message, options);
  return $define(error, "errors", listOf(errors), HIDDEN);
}
publishError(AggregateError, "AggregateError", aggregateErrorPrototype, 2);

Error.stackTraceLimit = 10;
$install(Error, {
  captureStackTrace(target, _constructor) {
    if (!$isObject(target)) throw new TypeError(`Invalid argument ${$describe(target)}`);
    $defineOwn(target, "stack", false, true, $stackOf(target), true, $done, $done);
  },
});

$install($ErrorPrototype, {
  toString() {
    if (!$isObject(this)) {
      throw new TypeError(`Method Error.prototype.toString called on incompatible receiver ${$describe(this)}`);
    }
    const { name = "Error" } = this;
    const title = `${name}`;
    const { message = "" } = this;
    const text = `${message}`;
    return title === "" || text === "" ? title + text : `${title}: ${text}`;
  },
});
