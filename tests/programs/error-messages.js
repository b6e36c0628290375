// Learners search for these, so they are V8's to the letter.
"use strict";
const nothing = undefined;
const number = 5;
const object = { a: {} };
const frozen = Object.freeze([1]);
const mistakes = [
  () => nothing.next,
  () => (null.next = 1),
  () => object.a.b.c,
  () => object.missing(),
  () => object.a.missing(),
  () => number(),
  () => new number(),
  () => new (() => {})(),
  () => undeclared,
  () => (undeclared = 1),
  () => (number = 6),
  () => { early; let early; },
  () => { for (const item of number); },
  () => { for (const item of object); },
  () => { for (const item of nothing); },
  () => { for (const item of object.a); },
  () => { const [first] = object; },
  () => { const [first] = nothing; },
  () => { const { first } = nothing; },
  () => { const pair = () => {}; const [first] = pair(); },
  () => [...object],
  () => [...number],
  () => new Set(5),
  () => new Map([1]),
  () => new Map(object),
  () => Map(),
  () => Map.prototype.get.call({}),
  () => new WeakMap().set(1, 1),
  () => new WeakSet().add("a"),
  () => Array.from(nothing),
  () => new Array(-1),
  () => ([].length = 1.5),
  () => [].reduce((a, b) => a + b),
  () => [1].map(),
  () => [1].forEach("text"),
  () => [1].filter(object),
  () => [2, 1].sort(1),
  () => [1].with(5, 0),
  () => frozen.push(2),
  () => frozen.pop(),
  () => (frozen[0] = 2),
  () => (Object.freeze({ a: 1 }).a = 2),
  () => (Object.preventExtensions({}).a = 2),
  () => ({ get a() { return 1; } }.a = 2),
  () => Object.keys(null),
  () => Object.create(1),
  () => Object.defineProperty(frozen, 0, { value: 2 }),
  () => Object.defineProperty(1, "a", {}),
  () => Object.defineProperty({}, "a", { get() {}, value: 1 }),
  () => Object.setPrototypeOf(object, Object.create(object)),
  () => Object.fromEntries([1]),
  () => `${Object.create(null)}`,
  () => Symbol() + "",
  () => new Symbol(),
  () => 1n + 1,
  () => "a" in number,
  () => object instanceof number,
  () => object instanceof object,
  () => (class Node {})(),
  () => new (class extends Object { constructor() { this.a = 1; } })(),
  () => class extends number {},
  () => new (class { #a; read(other) { return other.#a; } })().read({}),
  () => (function forever() { forever(); })(),
  () => new Promise(),
  () => Promise(),
  () => setTimeout(nothing),
  () => setTimeout(5),
  () => { const running = (function* () { running.next(); })(); running.next(); },
];
for (const mistake of mistakes) {
  try {
    mistake();
    console.log("no error");
  } catch (error) {
    console.log(`${error.name}: ${error.message}`);
  }
}

class EmptyError extends RangeError {
  constructor(cause) {
    super("the stack is empty", { cause });
    this.name = "EmptyError";
    Error.captureStackTrace(this, EmptyError);
  }
}
const error = new EmptyError("pop");
console.log(String(error), error.cause, error instanceof Error, error.stack.split("\n")[0], Object.keys(error));
console.log(new AggregateError(new Set([1, 2]), "both").errors, Error("plain").message, String(new TypeError()));
