// The globals that add threads. The machine does the work; each `$` call that waits returns when it may go on.

const threadPrototype = named("Thread", class {}).prototype;

function runThread(task) {
  $finishThread($apply(task.body, undefined, task.parameters));
}

function requireBody(body, caller) {
  if (typeof body === "function") return body;
  throw new TypeError(
    `${caller} needs a function to run, not ${$inspect(body)}. Write ${caller}(() => work(1)), not ${caller}(work(1))`,
  );
}

function startThread(body, parameters) {
  const thread = $create($KindThread, threadPrototype, undefined);
  return $define(thread, "id", $spawnThread(thread, runThread, { body, parameters }), ENUMERABLE);
}

function joinThread(thread) {
  if (!$is(thread, $KindThread)) throw new TypeError(`join needs a thread, as spawn gives it, not ${$inspect(thread)}`);
  $joinThread(thread);
  return $threadResult(thread);
}

const par = (...bodies) => {
  for (let index = 0; index < bodies.length; index++) requireBody(bodies[index], "par");
  for (let index = 0; index < bodies.length; index++) bodies[index] = startThread(bodies[index], []);
  for (let index = 0; index < bodies.length; index++) bodies[index] = joinThread(bodies[index]);
  return bodies;
};

$install($global, {
  spawn: (body, ...parameters) => startThread(requireBody(body, "spawn"), parameters),
  join: (thread) => joinThread(thread),
  acquire: (key) => $acquireLock(key),
  release(key) {
    if (!$releaseLock(key))
      throw new Error(`This thread cannot release the lock ${$inspect(key)}, which it does not hold`);
  },
  par,
});
