// What a pasted program expects around it, and what is said about the parts that are not there.

$define($global, "undefined", undefined, FIXED);
$define($global, "NaN", NaN, FIXED);
$define($global, "Infinity", Infinity, FIXED);

// How many lines `prompt` has read.
let linesRead = 0;

const module = { exports: {} };
const outputStream = (isError) => ({ write: (text) => $write(text, isError) });

const process = {
  argv: ["rondo", "program.js"],
  env: {},
  stdout: outputStream(false),
  stderr: outputStream(true),
  nextTick: (callback, ...parameters) => schedule(ticks, "process.nextTick", callback, parameters),
  on(event, callback) {
    listeners[event] ??= [];
    $push(listeners[event], requireFunction(callback));
    return process;
  },
  exit(code = 0) {
    announceExit(code);
    $exit();
  },
  hrtime(since) {
    const nanoseconds = $performanceNow() * 1e6 - (since === undefined ? 0 : since[0] * 1e9 + since[1]);
    return [$toInteger(nanoseconds / 1e9), nanoseconds % 1e9];
  },
  get stdin() {
    throw new Error("process.stdin is not supported: prompt() reads a line of input");
  },
};
$install(process, { [$SymbolToStringTag]: "process" });
process.hrtime.bigint = () => BigInt($performanceNow() * 1e6);

$install($global, {
  globalThis: $global,
  global: $global,
  process,
  module,
  exports: module.exports,
  prompt: (message = "") => $inputLine(`${message}`, linesRead++),
  confirm(message = "") {
    const answer = $inputLine(`${message} (y/n)`, linesRead++);
    return answer?.[0] === "y" || answer?.[0] === "Y";
  },
  require(name) {
    throw new Error(`Cannot find module '${$describe(name)}': importing modules is not supported; paste its code`);
  },
  eval(_text) {
    throw new EvalError("eval is not supported: write the code in the program itself");
  },
});
// So that `if (require.main === module)` runs the program's main part.
$global.require.main = module;

// These stay undeclared, so that a library's `typeof window` finds them missing.
function whyMissing(name) {
  switch (name) {
    case "Proxy":
    case "Reflect":
    case "Intl":
    case "SharedArrayBuffer":
    case "Atomics":
    case "WebAssembly":
      return `${name} is not supported`;
    case "document":
    case "window":
    case "navigator":
    case "location":
    case "localStorage":
    case "sessionStorage":
    case "HTMLElement":
    case "Image":
    case "addEventListener":
    case "requestAnimationFrame":
      return "programs run without a web page, so the DOM is not supported";
    case "fetch":
    case "XMLHttpRequest":
    case "WebSocket":
    case "EventSource":
      return "the network is not supported";
    case "URL":
    case "URLSearchParams":
    case "Event":
    case "EventTarget":
    case "AbortController":
    case "crypto":
      return "it belongs to browsers and Node, not to JavaScript, and is not supported";
    case "Buffer":
    case "__dirname":
    case "__filename":
      return "Node's files and modules are not supported";
  }
}

function unknownName(name) {
  const reason = whyMissing(name);
  throw new ReferenceError(`${name} is not defined${reason === undefined ? "" : `: ${reason}`}`);
}
