// `setTimeout`, `setInterval` and `setImmediate` on the virtual clock, which jumps to the next timer when all is idle.

// A binary heap of tasks by `due` and then `order`. A cancelled task stays in it, no longer `active`.
const timers = [];
const immediates = { first: undefined, last: undefined };
// How many tasks were ever scheduled, and how many active ones keep the program alive.
let scheduled = 0;
let keepingAlive = 0;

// The slot of a timer with its latest task.
const TASK = 0;
const LONGEST_DELAY = 2147483647;

function comesFirst(task, other) {
  return task.due < other.due || (task.due === other.due && task.order < other.order);
}

function addTimer(task) {
  let index = timers.length;
  $push(timers, task);
  for (; index > 0 && comesFirst(task, timers[(index - 1) >> 1]); index = (index - 1) >> 1) {
    timers[index] = timers[(index - 1) >> 1];
  }
  timers[index] = task;
}

function takeTimer() {
  const first = timers[0];
  const last = $call($ArrayPop, timers);
  let index = 0;
  for (let child = 1; child < timers.length; index = child, child = 2 * child + 1) {
    if (child + 1 < timers.length && comesFirst(timers[child + 1], timers[child])) child++;
    if (comesFirst(last, timers[child])) break;
    timers[index] = timers[child];
  }
  if (last !== first) timers[index] = last;
  return first;
}

function update(task, active, keepsAlive) {
  keepingAlive += (active && keepsAlive) - (task.active && task.keepsAlive);
  task.active = active;
  task.keepsAlive = keepsAlive;
}

// Schedules a timer's callback anew, in place of its earlier task if it has one.
function arm(timer, { cause, callback, parameters, delay, id, keepsAlive }, now) {
  const order = ++scheduled;
  const task = {
    next: undefined,
    run: fire,
    cause,
    callback,
    parameters,
    timer,
    delay,
    id: id ?? order,
    due: now + delay,
    order,
    active: false,
    keepsAlive: false,
    cleared: false,
  };
  update($setSlot(timer, TASK, task), true, keepsAlive);
  if (cause === "setImmediate") enqueue(immediates, task);
  else addTimer(task);
  return timer;
}

function fire(task) {
  update(task, false, task.keepsAlive);
  const start = $now();
  try {
    $apply(task.callback, task.timer, task.parameters);
  } finally {
    if (task.cause === "setInterval" && !task.cleared && $slot(task.timer, TASK) === task) arm(task.timer, task, start);
  }
}

function runTimer(task) {
  if (!task.active) return;
  runTask(task);
  runMicrotasks();
}

function runTimers() {
  // Starting the loop takes Node long enough for a timeout of 0 to be due.
  if (keepingAlive > 0) $advanceTo($now() + 1);
  while (keepingAlive > 0) {
    for (const now = $now(); timers.length > 0 && timers[0].due <= now; ) runTimer(takeTimer());
    for (const last = scheduled; immediates.first?.order <= last; ) runTimer(dequeue(immediates));
    while (timers.length > 0 && !timers[0].active) takeTimer();
    // A look at the clock moves it on, so that timers come due between endless immediates too.
    if (immediates.first !== undefined) $performanceNow();
    else if (keepingAlive > 0) $advanceTo(timers[0].due);
  }
}

function taskOf(timer) {
  return $slot(requireKind(timer, $KindTimer, "of a timer"), TASK);
}

function cancel(handle) {
  const isNumber = typeof handle === "number" || typeof handle === "string";
  const timer = isNumber ? $call($MapGet, numberedTimers, +handle) : handle;
  if (!$is(timer, $KindTimer)) return;
  const task = $slot(timer, TASK);
  task.cleared = true;
  update(task, false, task.keepsAlive);
}

// The timers that the program has turned into numbers.
const numberedTimers = $newCollection($KindMap, null);

class Immediate {
  ref() {
    update(taskOf(this), taskOf(this).active, true);
    return this;
  }
  unref() {
    update(taskOf(this), taskOf(this).active, false);
    return this;
  }
  hasRef() {
    return taskOf(this).keepsAlive;
  }
}

class Timeout extends Immediate {
  refresh() {
    const task = taskOf(this);
    update(task, false, task.keepsAlive);
    return task.cleared ? this : arm(this, task, $now());
  }
  close() {
    cancel(this);
    return this;
  }
  [$SymbolToPrimitive]() {
    $call($MapSet, numberedTimers, taskOf(this).id, this);
    return taskOf(this).id;
  }
}

function startTimer(kind, cause, callback, delay, parameters) {
  const plan = { cause, callback: requireCallback(callback), parameters, delay, id: undefined, keepsAlive: true };
  return arm($create($KindTimer, kind.prototype, undefined), plan, $now());
}

function wholeDelay(delay) {
  const milliseconds = $toInteger(delay);
  return milliseconds >= 1 && milliseconds <= LONGEST_DELAY ? milliseconds : 1;
}

$install($global, {
  setTimeout: (callback, delay, ...rest) => startTimer(Timeout, "setTimeout", callback, wholeDelay(delay), rest),
  setInterval: (callback, delay, ...rest) => startTimer(Timeout, "setInterval", callback, wholeDelay(delay), rest),
  setImmediate: (callback, ...rest) => startTimer(Immediate, "setImmediate", callback, 0, rest),
  clearTimeout: (timer) => cancel(timer),
  clearInterval: (timer) => cancel(timer),
  clearImmediate: (timer) => cancel(timer),
});
