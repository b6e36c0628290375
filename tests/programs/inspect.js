class Point {
  #secret = 1;
  constructor(x, y) { this.x = x; this.y = y; }
  get norm() { return this.#secret; }
}
class Registry extends Map {}
class Stack extends Array {}
class Tagged { get [Symbol.toStringTag]() { return "Label"; } }
class Moment extends Date {}
class Point3 extends Point { static origin = 0; }
const bare = (properties) => Object.assign(Object.create(null), properties);
const traceless = (error) => Object.assign(error, { stack: `${error.name}: ${error.message}` });

console.log(new Point(1, 2), Point, Point3, Point.prototype, class {}, new (class {})(), new Tagged(), [[[new Tagged()]]]);
console.log(new Registry([[1, 2]]), Stack.of(1, 2), new Stack(), new Moment(0), new Date(NaN), /a\/b/gi, new RegExp("\n/"));
console.log(bare({}), bare({ a: 1 }), [[[bare({ a: 1 })]]], Object.create(bare({})), Object.setPrototypeOf([1], null));
console.log(function* walk() {}, async function load() {}, async function* both() {}, Math.max, Map, (() => {}).bind(null));
console.log(Object.assign(() => {}, { calls: 2 }), Object.assign([1, 2], { extra: true }), Object.assign(/x/, { y: 1 }));
console.log(new Number(-0), new String("ab"), new Boolean(false), Object(1n), Object(Symbol("s")), Object.assign(new Number(1), { a: 1 }));
console.log({ get a() { return 1; }, set b(_) {}, get c() { return 1; }, set c(_) {} });
console.log({ "a-b": 1, 7: 2, $: 3, é: 4, "": 5, [Symbol("it's")]: 6, ["__proto__"]: 7, _ok1: 8 });
console.log(["it's", 'say "hi"', `'"`, "'\"`", "'\"${", "\0\b\t\n\v\f\r\x1b\x7f\x80\\", "\ud800", "😀"]);
console.log([, , 1, , ], new Array(5), new Array(1), Object.assign(new Array(300), { 150: 1 }), [undefined, , null]);
console.log(new Array(101).fill(7), new Array(30).fill("ab"), new Array(8).fill("日本語"), new Set(new Array(120).keys()));
console.log(["line one\n".repeat(12)], { text: "x".repeat(100) }, ["y".repeat(10_003)].map((text) => [text])[0]);
console.log(new Map([[{ a: 1 }, [2]], ["k", new Map()]]), new Set([new Set([new Set([new Set([1])])])]), new Set());
const map = new Map([["a", 1], ["b", 2]]);
const started = map.keys();
started.next();
console.log(started, map.values(), map.entries(), new Set([1]).values(), new Set([1]).entries(), new Map().keys());
console.log([].values(), "a"[Symbol.iterator](), (function* () {})(), "a".matchAll(/a/g), new WeakMap(), new WeakSet());
console.log(new Uint8Array(3), new Float64Array([0.5, -0]), new BigInt64Array(1), new Int16Array(0), new Uint32Array(120));
console.log(new ArrayBuffer(3), new ArrayBuffer(0), new DataView(new ArrayBuffer(2)), Math, JSON);
const rejected = Promise.reject(3);
rejected.catch(() => {});
console.log(Promise.resolve({ a: 1 }), new Promise(() => {}), rejected, (function () { return arguments; })(1, "b"));
console.log("xay".match(/(?<letter>a)(b)?/d));

class ParseError extends Error {}
class Named extends Error { name = "Named"; }
console.log(traceless(new Error("plain")), [traceless(new ParseError("deep"))], traceless(new Named("own")));
console.log(traceless(Object.assign(new TypeError("coded", { cause: 7 }), { code: "E1" })), traceless(new AggregateError([1], "all")));
class Invalid extends Error { constructor() { super("bad"); this.name = "InvalidError"; } }
const firstLine = { [Symbol.for("nodejs.util.inspect.custom")]: (_depth, _options, inspect) => inspect(new Invalid()).split("\n")[0] };
console.log(firstLine, { error: Object.assign(new Error("x"), { stack: "Error: x\n    at somewhere" }) });

const first = { name: "first" };
const second = { name: "second", previous: first, itself: null };
first.next = second;
second.itself = second;
const loop = new Map();
loop.set(loop, [loop]);
console.log(first, [first, first], loop);
let list = null;
for (let value = 0; value < 7; value++) list = { value, next: list };
console.log(list);
for (const depth of [null, 0, 1, 4, Infinity, -1]) console.dir(list, { depth });
console.dir([1, 2, 3, 4], { maxArrayLength: 2 });

const custom = Symbol.for("nodejs.util.inspect.custom");
class Queue {
  items = [1, 2];
  [custom](depth, _options, inspect) { return `Queue(${depth})\n${inspect(this.items)}`; }
}
console.log(new Queue(), { inner: new Queue() }, { [custom]: () => ({ stand: new Queue() }) }, Queue.prototype);
