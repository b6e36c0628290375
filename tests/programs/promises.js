// A ticker numbers the turns of the microtask queue, so each line shows how many turns something took.
let turn = 0;
(function tick() {
  if (++turn < 40) queueMicrotask(tick);
})();
const show = (name, promise) =>
  promise.then((value) => console.log(turn, name, value), (error) => console.log(turn, name, "failed", error.errors ?? error));

show("value", (async () => 1)());
show("returned promise", (async () => Promise.resolve(2))());
show("awaited thenable", (async () => await { then: (resolve) => resolve(3) })());
show("thrown", (async () => { await null; throw 4; })());
show("finally", Promise.reject(5).finally(() => "ignored"));
show("passed on", Promise.resolve(6).catch(() => {}).then(null));
show("all", Promise.all([1, Promise.resolve(2).then((x) => x)]));
show("none", Promise.all([]));
show("settled", Promise.allSettled([Promise.reject(1), 2]));
show("any", Promise.any([Promise.reject(1), Promise.reject(2)]));
show("race", Promise.race([new Promise(() => {}), Promise.reject(7)]));
class Logged extends Promise {}
show("subclass", Logged.resolve(8).then((x) => x));

async function* numbers() {
  try {
    console.log(turn, "sent", yield 1);
    yield Promise.resolve(2);
    yield* [3, Promise.resolve(4)];
    yield* (async function* () { yield 5; })();
    return 6;
  } finally {
    await null;
    console.log(turn, "closed");
  }
}
const source = numbers();
for (let index = 0; index < 7; index++) show("next", source.next(index));
const early = numbers();
early.next();
show("return", early.return(Promise.resolve("early")));
show("throw", numbers().throw("unstarted"));
(async () => {
  for await (const number of numbers()) if (number === 2) break;
  for await (const number of [Promise.resolve("a"), "b"]) console.log(turn, number);
})();
