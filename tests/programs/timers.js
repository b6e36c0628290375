// Nothing here depends on how quickly Node gets to it.
const log = (text) => () => console.log(text);
setTimeout(() => {
  setImmediate(() => {
    console.log("immediate inside a timeout");
    process.nextTick(log("its tick"));
  });
  setImmediate(log("second immediate"));
  Promise.resolve().then(() => process.nextTick(log("tick from a microtask")));
  queueMicrotask(log("microtask"));
  process.nextTick((a, b) => console.log("tick", a, b), 1, 2);
  setImmediate(() => setTimeout(repeat, 5));
}, 0);
clearTimeout(setTimeout(log("cleared"), 0));
clearTimeout(+setTimeout(log("cleared by number"), 0));
setTimeout(log("never, since it does not keep the program alive"), 60_000).unref();

function repeat() {
  let count = 0;
  const interval = setInterval((name) => {
    console.log(name, ++count);
    if (count < 3) return;
    clearInterval(interval);
    for (const name of ["a", "b", "c"]) {
      setTimeout(() => {
        console.log(name);
        queueMicrotask(log(`after ${name}`));
      }, 2);
    }
  }, 1, "interval");
}

process.on("unhandledRejection", (reason) => console.log("unhandled", reason));
process.on("exit", log("exit"));
Promise.reject("forgotten");
const late = Promise.reject("handled in time");
queueMicrotask(() => late.catch(console.log));
process.stdout.write("no line end, ");
console.log(typeof window, typeof document, globalThis === global);
