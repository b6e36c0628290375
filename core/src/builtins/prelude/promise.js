// `Promise`. A reaction is a task that waits in its promise's list, and moves to the microtasks when that settles.

// The slots of a promise, and its states.
const OUTCOME = 0;
const RESULT = 1;
const FIRST_REACTION = 2;
const LAST_REACTION = 3;
const HANDLED = 4;
// Where the program was when it rejected the promise, or the one that this rejection was passed on from.
const SITE = 5;
const PENDING = 0;
const FULFILLED = 1;
const REJECTED = 2;

const promisePrototype = {};

function newPromise(prototype = promisePrototype) {
  return $create($KindPromise, prototype, PENDING, undefined, undefined, undefined, false, undefined);
}

function Promise(executor) {
  if (new.target === undefined) throw new TypeError("Promise constructor cannot be invoked without 'new'");
  if (typeof executor !== "function") throw new TypeError(`Promise resolver ${$describe(executor)} is not a function`);
  const promise = newPromise(prototypeFor(new.target, promisePrototype));
  callWithResolvers(promise, executor, undefined);
  return promise;
}
publishClass(Promise, promisePrototype, 1);

function callWithResolvers(promise, callback, receiver) {
  let decided = false;
  const resolver = (outcome) => (value) => {
    if (decided) return;
    decided = true;
    decide(promise, outcome, value);
  };
  const reject = resolver(REJECTED);
  try {
    $call(callback, receiver, resolver(FULFILLED), reject);
  } catch (error) {
    reject(error);
  }
}

// Resolves or rejects a promise, and gives it.
function decide(promise, outcome, value) {
  if (outcome === REJECTED || !$isObject(value)) return settle(promise, outcome, value);
  let then;
  try {
    if (value === promise) throw new TypeError("Chaining cycle detected for promise #<Promise>");
    then = value.then;
  } catch (error) {
    return settle(promise, REJECTED, error);
  }
  if (typeof then !== "function") return settle(promise, FULFILLED, value);
  enqueue(microtasks, { next: undefined, run: adopt, cause: "resolve with a promise", callback: then, promise, value });
  return promise;
}

function adopt({ promise, callback, value }) {
  callWithResolvers(promise, callback, value);
}

function settle(promise, outcome, value) {
  $setSlot(promise, OUTCOME, outcome);
  $setSlot(promise, RESULT, value);
  for (let reaction = $slot(promise, FIRST_REACTION); reaction !== undefined; reaction = reaction.next) {
    trigger(reaction, outcome);
  }
  $setSlot(promise, FIRST_REACTION, undefined);
  $setSlot(promise, LAST_REACTION, undefined);
  if (outcome === FULFILLED) return promise;
  if ($slot(promise, SITE) === undefined) $setSlot(promise, SITE, $currentSite());
  if (!$slot(promise, HANDLED)) enqueue(rejections, { next: undefined, run: reportRejection, promise });
  return promise;
}

function reportRejection({ promise }) {
  const reason = $slot(promise, RESULT);
  if ($slot(promise, HANDLED) || emit("unhandledRejection", reason, promise)) return;
  if ($isObject(reason) && $ObjectHasOwn(reason, "stack")) throw reason;
  const error = new Error(
    "This error originated either by throwing inside of an async function without a catch block, or by rejecting a " +
      `promise which was not handled with .catch(). The promise rejected with the reason "${$describe(reason)}".`,
  );
  $setSlot(error, ERROR_SITE, $slot(promise, SITE));
  throw $addElement($addElement(error, "name", "UnhandledPromiseRejection"), "code", "ERR_UNHANDLED_REJECTION");
}

function trigger(reaction, outcome) {
  if (outcome === REJECTED) reaction.callback = reaction.otherwise;
  enqueue(microtasks, reaction);
}

function react(promise, run, cause, subject, callback, otherwise, target) {
  const reaction = { next: undefined, run, cause, subject, callback, otherwise, promise, target };
  const outcome = $slot(promise, OUTCOME);
  $setSlot(promise, HANDLED, true);
  if (outcome !== PENDING) return trigger(reaction, outcome);
  const last = $slot(promise, LAST_REACTION);
  if (last === undefined) $setSlot(promise, FIRST_REACTION, reaction);
  else last.next = reaction;
  $setSlot(promise, LAST_REACTION, reaction);
}

function runThen({ callback, promise, target }) {
  let outcome = $slot(promise, OUTCOME);
  let value = $slot(promise, RESULT);
  if (callback === undefined) {
    if (outcome === REJECTED && $is(target, $KindPromise)) $setSlot(target, SITE, $slot(promise, SITE));
  } else {
    try {
      value = callback(value);
      outcome = FULFILLED;
    } catch (error) {
      value = error;
      outcome = REJECTED;
    }
  }
  conclude(target, outcome, value);
}

// A new promise of some class, with the functions that decide it.
function newCapability(constructor) {
  if (!$isConstructor(constructor)) throw new TypeError(`${$describe(constructor)} is not a constructor`);
  const capability = { promise: undefined, resolve: undefined, reject: undefined };
  capability.promise = new constructor((resolve, reject) => {
    if (capability.resolve !== undefined || capability.reject !== undefined) {
      throw new TypeError("Promise executor has already been invoked with non-undefined arguments");
    }
    capability.resolve = resolve;
    capability.reject = reject;
  });
  if (typeof capability.resolve === "function" && typeof capability.reject === "function") return capability;
  throw new TypeError("Promise resolve or reject function is not callable");
}

// A target is a plain promise that only its holder can decide, or the capability of a subclass.
function targetFor(constructor) {
  return constructor === Promise ? newPromise() : newCapability(constructor);
}

function promiseOf(target) {
  return $is(target, $KindPromise) ? target : target.promise;
}

function conclude(target, outcome, value) {
  if ($is(target, $KindPromise)) return decide(target, outcome, value);
  $call(outcome === FULFILLED ? target.resolve : target.reject, undefined, value);
  return target.promise;
}

function promiseResolve(constructor, value) {
  if ($is(value, $KindPromise) && value.constructor === constructor) return value;
  return conclude(targetFor(constructor), FULFILLED, value);
}

// The library's own callbacks by what to show for them in the queue: a cause, and perhaps the program's function.
const labels = $newCollection($KindMap, null);

function labelled(cause, subject, callback) {
  $call($MapSet, labels, callback, { cause, subject });
  return callback;
}

$install(promisePrototype, {
  then(onFulfilled, onRejected) {
    const target = targetFor(speciesConstructor(requireKind(this, $KindPromise, "Promise.prototype.then"), Promise));
    const callback = typeof onFulfilled === "function" ? onFulfilled : undefined;
    const otherwise = typeof onRejected === "function" ? onRejected : undefined;
    const label = $call($MapGet, labels, callback);
    const cause = label?.cause ?? (callback === undefined && otherwise !== undefined ? "catch" : "then");
    react(this, runThen, cause, label?.subject, callback, otherwise, target);
    return promiseOf(target);
  },
  catch(onRejected) {
    return this.then(undefined, onRejected);
  },
  finally(onFinally) {
    const constructor = speciesConstructor(requireObject(this, "Promise.prototype.finally"), Promise);
    if (typeof onFinally !== "function") return this.then(onFinally, onFinally);
    return this.then(
      labelled("finally", onFinally, (value) => promiseResolve(constructor, onFinally()).then(() => value)),
      (reason) =>
        promiseResolve(constructor, onFinally()).then(() => {
          throw reason;
        }),
    );
  },
  [$SymbolToStringTag]: "Promise",
});

// `all`, `allSettled`, `any` and `race`. `watch(promise, capability, collector)` subscribes to one promise;
// `collector(wrap)` makes a callback that files its result; `finish(results, capability)` runs when all are filed.
function combine(constructor, iterable, cause, watch, finish) {
  const capability = newCapability(constructor);
  const results = [];
  let remaining = 1;
  try {
    const resolve = requireFunction(constructor.resolve);
    each(iterable, (item) => {
      const index = results.length;
      let filed = false;
      const collector = (wrap) =>
        labelled(cause, undefined, (value) => {
          if (filed) return undefined;
          filed = true;
          results[index] = wrap(value);
          return --remaining === 0 ? finish(results, capability) : undefined;
        });
      $push(results, undefined);
      const promise = $call(resolve, constructor, item);
      remaining++;
      watch(promise, capability, collector);
    });
    if (--remaining === 0) finish(results, capability);
  } catch (error) {
    conclude(capability, REJECTED, error);
  }
  return capability.promise;
}

function resolveAll(results, { resolve }) {
  return resolve(results);
}

function rejectAll(errors, { reject }) {
  return reject($define(makeError(aggregateErrorPrototype, "All promises were rejected"), "errors", errors, HIDDEN));
}

$install(Promise, species, {
  resolve(value) {
    return promiseResolve(requireObject(this, "PromiseResolve"), value);
  },
  reject(reason) {
    return conclude(targetFor(this), REJECTED, reason);
  },
  all(iterable) {
    const watch = (promise, { reject }, collector) =>
      promise.then(
        collector((value) => value),
        reject,
      );
    return combine(this, iterable, "Promise.all", watch, resolveAll);
  },
  allSettled(iterable) {
    const watch = (promise, _capability, collector) =>
      promise.then(
        collector((value) => ({ status: "fulfilled", value })),
        collector((reason) => ({ status: "rejected", reason })),
      );
    return combine(this, iterable, "Promise.allSettled", watch, resolveAll);
  },
  any(iterable) {
    const watch = (promise, { resolve }, collector) =>
      promise.then(
        resolve,
        collector((reason) => reason),
      );
    return combine(this, iterable, "Promise.any", watch, rejectAll);
  },
  race(iterable) {
    const watch = (promise, { resolve, reject }) => promise.then(resolve, reject);
    return combine(this, iterable, "Promise.race", watch, () => {});
  },
});
