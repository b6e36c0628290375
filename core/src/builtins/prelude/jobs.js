// The event loop: Node's queues, run in Node's order. `builtins/jobs.rs` reads them to show what is waiting.
//
// A task is a record with `run(task)`, the `next` one in its queue, the `cause` to show for it, and as its `subject`
// the function that it calls or the frame that it resumes. Without a subject, its `callback` is shown.

const ticks = { first: undefined, last: undefined };
const microtasks = { first: undefined, last: undefined };
// Promises that were rejected while nothing waited for them.
const rejections = { first: undefined, last: undefined };
// The callbacks of `process.on`, by event.
const listeners = { __proto__: null };

function enqueue(queue, task) {
  if (queue.last === undefined) queue.first = task;
  else queue.last.next = task;
  queue.last = task;
}

function dequeue(queue) {
  const task = queue.first;
  queue.first = task.next;
  if (task.next === undefined) queue.last = undefined;
  return task;
}

// Node's own functions check their callbacks like this.
function requireCallback(callback) {
  if (typeof callback === "function") return callback;
  let received = `type ${typeof callback} (${$inspect(callback)})`;
  if (callback === undefined || callback === null) received = `${callback}`;
  else if ($isObject(callback)) received = `an instance of ${callback.constructor?.name}`;
  const error = new TypeError(`The "callback" argument must be of type function. Received ${received}`);
  throw $addElement(error, "code", "ERR_INVALID_ARG_TYPE");
}

function runCallback({ callback, parameters }) {
  $apply(callback, undefined, parameters);
}

function schedule(queue, cause, callback, parameters) {
  enqueue(queue, { next: undefined, run: runCallback, cause, callback: requireCallback(callback), parameters });
}

// Tells whether anything was listening.
function emit(event, first, second) {
  const callbacks = listeners[event];
  for (let index = 0; index < callbacks?.length; index++) $call(callbacks[index], undefined, first, second);
  return callbacks !== undefined;
}

function runTask(task) {
  if (listeners.uncaughtException === undefined) return task.run(task);
  try {
    task.run(task);
  } catch (error) {
    emit("uncaughtException", error);
  }
}

function runMicrotasks() {
  while (ticks.first !== undefined || microtasks.first !== undefined || rejections.first !== undefined) {
    while (ticks.first !== undefined) runTask(dequeue(ticks));
    while (microtasks.first !== undefined) runTask(dequeue(microtasks));
    while (ticks.first === undefined && microtasks.first === undefined && rejections.first !== undefined) {
      runTask(dequeue(rejections));
    }
  }
}

// A listener may itself call `process.exit`, which must not call it again.
let exiting = false;

function announceExit(code) {
  if (exiting || listeners.exit === undefined) return;
  exiting = true;
  emit("exit", code);
}

function runJobs() {
  do {
    runMicrotasks();
    runTimers();
  } while ($outliveThreads());
  announceExit(0);
}

$install($global, { queueMicrotask: (callback) => schedule(microtasks, "queueMicrotask", callback) });
