// The client, the connection and the host together, around an engine that does as its source text says.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Client } from "../../web/engine/client.ts";
import { Connection } from "../../web/engine/connection.ts";
import { Host } from "../../web/engine/host.ts";

const settings = { language: "javascript", seed: 0, schedule: "", maxSteps: 100, input: "" };
const pause = () => new Promise((resolve) => setImmediate(resolve));
async function until(condition) {
  while (!condition()) await pause();
}

function scriptedEngine(log) {
  let source = "";
  return {
    configure() {},
    free() {},
    edit(edits) {
      for (const { from, to, insert } of edits.toReversed()) source = source.slice(0, from) + insert + source.slice(to);
      return [];
    },
    advance() {
      if (source === "panic") throw new WebAssembly.RuntimeError("unreachable");
      return source === "endless" ? null : { status: "finished", diagnostics: [], stats: { steps: 100 } };
    },
    view(kind, request) {
      log.push({ kind, ...request });
      if (kind === "origin") throw new Error("no such object");
      return kind === "output" ? { parts: [{ text: source }], omittedLines: 0 } : request;
    },
  };
}

function setUp(context, module = async () => ({})) {
  context.mock.timers.enable({ apis: ["setInterval"] });
  context.mock.method(console, "error", () => {});
  const workers = [];
  const asked = [];
  const startWorker = () => {
    let clock = 0;
    const worker = {
      alive: true,
      terminate: () => Object.assign(worker, { alive: false }),
      postMessage(message) {
        if (message.type === "ping") post({ type: "pong", busy: host.busy });
        else if (message.type !== "start" && worker.alive) host.receive(message.channel, message);
      },
    };
    const post = (data) => worker.alive && setImmediate(() => worker.onmessage({ data }));
    const host = new Host({
      createEngine: async () => scriptedEngine(asked),
      post,
      pause: () => (worker.alive ? pause() : new Promise(() => {})),
      now: () => clock++,
    });
    workers.push(worker);
    return worker;
  };
  const connection = new Connection({ module, startWorker });
  const open = () => {
    const events = [];
    const client = new Client(connection, {
      running: () => events.push("running"),
      scene: (scene) => events.push(`${scene.output.parts[0].text} at ${scene.step}`),
      failed: (failure, retrying) => events.push(`${failure}, ${retrying ? "retrying" : "giving up"}`),
    });
    context.after(() => client.close());
    const show = (source, step = 0) =>
      client.show({ source, settings }, { focus: { kind: "step", step }, fold: null, summaryLine: null, shownStep: 0 });
    return { client, events, show, sees: (event) => until(() => events.includes(event)) };
  };
  const waitSeconds = async (seconds) => {
    for (let second = 0; second < seconds; second++) {
      context.mock.timers.tick(1000);
      await pause();
    }
  };
  return { open, workers, asked, waitSeconds };
}

test("an edit cancels a run that would never end", async (context) => {
  const page = setUp(context).open();
  page.show("endless");
  await page.sees("running");
  page.show("ended");
  await page.sees("ended at 0");
  assert.deepEqual(page.events, ["running", "ended at 0"]);
});

test("of many scenes and keyed views asked for at once, only the newest are worked out", async (context) => {
  const { open, asked } = setUp(context);
  const page = open();
  for (const step of [1, 2, 3]) page.show("program", step);
  const answers = await Promise.all([4, 5].map((step) => page.client.view("queues", { step }, "panel")));
  assert.deepEqual(answers, [undefined, { step: 5 }]);
  const stepsOf = (wanted) => asked.filter(({ kind }) => kind === wanted).map(({ step }) => step);
  assert.deepEqual([stepsOf("graph"), stepsOf("queues")], [[3], [5]]);
});

test("one playground's endless run does not hold up another", async (context) => {
  const { open, workers } = setUp(context);
  const [first, second] = [open(), open()];
  first.show("endless");
  await first.sees("running");
  second.show("short");
  await second.sees("short at 0");
  assert.equal(workers.length, 1);
});

test("sliced work ends when the program changes", async (context) => {
  const page = setUp(context).open();
  page.show("first");
  let slices = 0;
  for await (const _ of page.client.slices("queues", { step: 0 })) if (++slices === 3) page.show("second");
  assert.equal(slices, 3);
});

test("a refused view is an error for its caller alone", async (context) => {
  const page = setUp(context).open();
  page.show("program");
  await assert.rejects(page.client.view("origin", { object: "x" }), /no such object/);
  assert.deepEqual(page.events, ["program at 0"]);
});

test("a program that panics twice is given up on until it changes, and its neighbour carries on", async (context) => {
  const { open } = setUp(context);
  const [bystander, culprit] = [open(), open()];
  bystander.show("fine");
  await bystander.sees("fine at 0");
  culprit.show("panic");
  await culprit.sees("crashed, giving up");
  culprit.show("mended");
  bystander.show("fine", 7);
  await Promise.all([culprit.sees("mended at 0"), bystander.sees("fine at 7")]);
  assert.deepEqual(culprit.events, ["crashed, retrying", "crashed, giving up", "mended at 0"]);
  assert.ok(bystander.events.every((event) => event.startsWith("fine")));
});

test("a silent worker is replaced, and a busy one is not", async (context) => {
  const { open, workers, waitSeconds } = setUp(context);
  const page = open();
  page.show("endless");
  await page.sees("running");
  await waitSeconds(20);
  assert.equal(workers.length, 1);
  workers[0].terminate();
  page.show("typed on");
  await waitSeconds(20);
  await page.sees("typed on at 0");
  assert.deepEqual(page.events, ["running", "silent, retrying", "typed on at 0"]);
});

test("an engine that cannot be fetched is reported, and can be tried again", async (context) => {
  let online = false;
  const page = setUp(context, async () => (online ? {} : Promise.reject(new Error("offline")))).open();
  page.show("program");
  await page.sees("unavailable, giving up");
  online = true;
  page.client.retry();
  await page.sees("program at 0");
  assert.equal(page.events.length, 3);
});
