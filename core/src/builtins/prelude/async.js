// Async functions, `for await` and async generators.

// The slot of an async call with its promise, and of an async generator with its queue of requests.
const PROMISE = 2;
const REQUESTS = 2;

function runAwait({ callback, subject, promise }) {
  callback(subject, $slot(promise, OUTCOME) === FULFILLED ? NEXT : THROW, $slot(promise, RESULT));
}

// Awaits a value on behalf of a frame, and then calls `proceed(frame, how, result)`.
function awaitThen(frame, value, proceed) {
  let promise;
  try {
    promise = promiseResolve(Promise, value);
  } catch (error) {
    promise = settle(newPromise(), REJECTED, error);
  }
  react(promise, runAwait, "await", frame, proceed, proceed, undefined);
}

function promiseOfCall(frame) {
  return $slot(frame, PROMISE) ?? $setSlot(frame, PROMISE, newPromise());
}

function awaitValue(frame, value) {
  if ($is(frame, $KindAsyncGenerator)) return awaitThen(frame, value, driveGenerator);
  awaitThen(frame, value, resumeFrame);
  return promiseOfCall(frame);
}

function asyncReturn(frame, value) {
  return decide(promiseOfCall(frame), FULFILLED, value);
}

function asyncThrow(frame, error) {
  return decide(promiseOfCall(frame), REJECTED, error);
}

// Makes an iterator into an async one, which awaits each value.
function asyncFromSync(iterator) {
  const inner = { iterator, next: iterator.next };
  const forward = (how, parameters) => {
    const promise = newPromise();
    try {
      const method = delegateMethod(inner, how);
      const given = parameters.length > 0 ? parameters[0] : undefined;
      if (method === undefined && how === RETURN) return decide(promise, FULFILLED, { value: given, done: true });
      if (method === undefined) {
        closeIterator(iterator);
        throw cannotThrow();
      }
      const result = requireResult($apply(method, iterator, parameters));
      const done = !!result.done;
      const value = result.value;
      const fail = (error) => {
        if (how !== RETURN) close({ iterator, done }, true);
        throw error;
      };
      let awaited;
      try {
        awaited = promiseResolve(Promise, value);
      } catch (error) {
        fail(error);
      }
      react(awaited, runThen, "for await", undefined, (value) => ({ value, done }), fail, promise);
      return promise;
    } catch (error) {
      return decide(promise, REJECTED, error);
    }
  };
  return {
    next: (...parameters) => forward(NEXT, parameters),
    throw: (...parameters) => forward(THROW, parameters),
    return: (...parameters) => forward(RETURN, parameters),
  };
}

function iterateAsync(value, description = $describe(value)) {
  const method = value?.[$SymbolAsyncIterator] ?? undefined;
  const chosen = method ?? value?.[$SymbolIterator];
  if (typeof chosen !== "function") throw new TypeError(`${description} is not async iterable`);
  const opened = callIteratorMethod(value, chosen);
  const iterator = method === undefined ? asyncFromSync(opened) : opened;
  return { iterator, next: iterator.next, done: false };
}

function nextAsync(iteration) {
  iteration.done = true;
  return $call(requireFunction(iteration.next), iteration.iterator);
}

function unwrapStep(iteration, result) {
  if (requireResult(result).done) return $done;
  const value = result.value;
  iteration.done = false;
  return value;
}

function closeAsync(iteration, threw) {
  if (iteration.done) return $done;
  iteration.done = true;
  try {
    const finish = getMethod(iteration.iterator, "return");
    return finish === undefined ? $done : $call(finish, iteration.iterator);
  } catch (error) {
    if (threw) return $done;
    throw error;
  }
}

// An async generator serves its requests one at a time: the first in the queue is the one under way.
function request(frame, name, how, value) {
  const promise = newPromise();
  try {
    requireKind(frame, $KindAsyncGenerator, `[AsyncGenerator].prototype.${name}`);
  } catch (error) {
    return decide(promise, REJECTED, error);
  }
  const queue = $slot(frame, REQUESTS) ?? $setSlot(frame, REQUESTS, { first: undefined, last: undefined });
  const idle = queue.first === undefined;
  enqueue(queue, { next: undefined, how, value, promise });
  if (idle) serve(frame, queue.first);
  return promise;
}

function serve(frame, { how, value }) {
  if (how !== NEXT && $slot(frame, STATE) === START) $setSlot(frame, STATE, DONE);
  if ($slot(frame, STATE) === DONE) {
    if (how === RETURN) awaitThen(frame, value, answer);
    else answer(frame, how, how === THROW ? value : undefined);
  } else if (how === RETURN) {
    awaitThen(frame, value, (frame, how, value) => wake(frame, how === NEXT ? RETURN : THROW, value));
  } else {
    wake(frame, how, value);
  }
}

function answer(frame, how, value) {
  const queue = $slot(frame, REQUESTS);
  const { promise } = queue.first;
  if (how === THROW) decide(promise, REJECTED, value);
  else decide(promise, FULFILLED, { value, done: $slot(frame, STATE) === DONE });
  dequeue(queue);
  if (queue.first !== undefined) serve(frame, queue.first);
}

function wake(frame, how, value) {
  if ($slot(frame, STATE) === DELEGATING) delegateAsync(frame, how, value);
  else driveGenerator(frame, how, value);
}

function driveGenerator(frame, how, value) {
  let result;
  try {
    result = resumeFrame(frame, how, value);
  } catch (error) {
    return answer(frame, THROW, error);
  }
  const state = $slot(frame, STATE);
  if (state === AWAITING) return;
  if (state !== DELEGATING) return answer(frame, NEXT, result);
  try {
    $setSlot(frame, DELEGATE, iterateAsync(result));
  } catch (error) {
    return driveGenerator(frame, THROW, error);
  }
  delegateAsync(frame, NEXT, undefined);
}

// One round of `yield*`: passes the resumption on, and awaits the inner iterator's answer.
function delegateAsync(frame, how, value) {
  const inner = $slot(frame, DELEGATE);
  const returnAwaited = (frame, outcome, result) => driveGenerator(frame, outcome === NEXT ? RETURN : THROW, result);
  const received = (frame, outcome, result) => {
    if (outcome === THROW) return driveGenerator(frame, THROW, result);
    let done;
    try {
      done = requireResult(result).done;
      value = result.value;
    } catch (error) {
      return driveGenerator(frame, THROW, error);
    }
    if (done) driveGenerator(frame, how === RETURN ? RETURN : NEXT, value);
    else answer(frame, NEXT, value);
  };
  try {
    const method = delegateMethod(inner, how);
    if (method !== undefined) return awaitThen(frame, $call(method, inner.iterator, value), received);
    if (how === RETURN) return awaitThen(frame, value, returnAwaited);
    const closing = closeAsync(inner, false);
    if (closing === $done) throw cannotThrow();
    awaitThen(frame, closing, (frame, outcome, error) => {
      driveGenerator(frame, THROW, outcome === THROW ? error : cannotThrow());
    });
  } catch (error) {
    driveGenerator(frame, THROW, error);
  }
}

$ObjectSetPrototypeOf(
  $AsyncGeneratorPrototype,
  $install(
    {},
    {
      [$SymbolAsyncIterator]() {
        return this;
      },
    },
  ),
);
$install(linkGenerators($AsyncGeneratorFunctionPrototype, $AsyncGeneratorPrototype), {
  next(value) {
    return request(this, "next", NEXT, value);
  },
  return(value) {
    return request(this, "return", RETURN, value);
  },
  throw(error) {
    return request(this, "throw", THROW, error);
  },
  [$SymbolToStringTag]: "AsyncGenerator",
});
