// Generators. The machine suspends and resumes their frames; the protocol around that, and `yield*`, are here.

// The slots of a frame on the heap, its states, and the ways to resume it, as in `bytecode/coroutine.rs`.
const STATE = 0;
const DELEGATE = 1;
const START = 0;
const YIELDED = 1;
const DELEGATING = 2;
const AWAITING = 3;
const RUNNING = 4;
const DONE = 5;
const NEXT = 0;
const THROW = 1;
const RETURN = 2;

function resumeFrame(frame, how, value) {
  try {
    return $resume(frame, how, value);
  } finally {
    if ($slot(frame, STATE) === RUNNING) $setSlot(frame, STATE, DONE);
  }
}

// The method of the inner iterator that `yield*` passes a resumption on to.
function delegateMethod({ iterator, next }, how) {
  return how === NEXT ? requireFunction(next) : getMethod(iterator, how === THROW ? "throw" : "return");
}

function cannotThrow() {
  return new TypeError("The iterator does not provide a 'throw' method");
}

// Gives a result object if `wrap` is set, and otherwise the value yielded or `$done`.
function resumeGenerator(frame, how, value, wrap) {
  let state = $slot(frame, STATE);
  if (state === RUNNING) throw new TypeError("Generator is already running");
  if (state === START && how !== NEXT) state = $setSlot(frame, STATE, DONE);
  if (state === DONE && how === THROW) throw value;
  if (state === DONE && how === NEXT) value = undefined;
  while (state !== DONE) {
    if (state === DELEGATING) {
      $setSlot(frame, STATE, RUNNING);
      try {
        let inner = $slot(frame, DELEGATE);
        if (inner === undefined) {
          const iterator = iteratorOf(value);
          inner = $setSlot(frame, DELEGATE, { iterator, next: iterator.next });
          how = NEXT;
          value = undefined;
        }
        const method = delegateMethod(inner, how);
        if (method !== undefined) {
          const result = requireResult($call(method, inner.iterator, value));
          if (!result.done) return wrap ? result : result.value;
          value = result.value;
          if (how === THROW) how = NEXT;
        } else if (how === THROW) {
          closeIterator(inner.iterator);
          throw cannotThrow();
        }
      } catch (error) {
        how = THROW;
        value = error;
      } finally {
        $setSlot(frame, STATE, DELEGATING);
      }
      $setSlot(frame, DELEGATE, undefined);
    }
    value = resumeFrame(frame, how, value);
    state = $slot(frame, STATE);
    if (state === YIELDED) return wrap ? { value, done: false } : value;
  }
  return wrap ? { value, done: true } : $done;
}

function linkGenerators(functionPrototype, prototype) {
  $define(functionPrototype, "prototype", prototype, CONFIGURABLE);
  return $define(prototype, "constructor", functionPrototype, CONFIGURABLE);
}

$install(linkGenerators($GeneratorFunctionPrototype, $GeneratorPrototype), {
  next(value) {
    return resumeGenerator(requireKind(this, $KindGenerator, "[Generator].prototype.next"), NEXT, value, true);
  },
  return(value) {
    return resumeGenerator(requireKind(this, $KindGenerator, "[Generator].prototype.return"), RETURN, value, true);
  },
  throw(error) {
    return resumeGenerator(requireKind(this, $KindGenerator, "[Generator].prototype.throw"), THROW, error, true);
  },
  [$SymbolToStringTag]: "Generator",
});
const generatorNext = $GeneratorPrototype.next;
