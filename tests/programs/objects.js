const point = Object.defineProperties({ y: 2, 1: "one" }, {
  x: { value: 1, enumerable: true },
  hidden: { value: 0, writable: true },
  sum: { get() { return this.x + this.y; }, enumerable: true, configurable: true },
});
point.x = 5;
console.log(Object.getOwnPropertyDescriptors(point), Object.entries(point), Object.values(point), { ...point });
const { y, 1: one, ...rest } = point;
console.log(y, one, rest, Object.assign({}, null, "ab", point));

const frozen = Object.freeze({ list: [1], n: 1.5 });
frozen.n = 2;
frozen.list.push(2);
const sealed = Object.seal([1, 2]);
sealed[0] = 9;
sealed[5] = 9;
console.log(frozen, sealed, Object.isFrozen(frozen), Object.isFrozen(sealed), Object.isSealed(sealed), delete sealed[0]);

const parent = { shared: 1, shadowed: 1 };
const child = Object.create(parent, { shadowed: { value: 2 }, a: { value: 1, enumerable: true, configurable: true } });
child.b = child.c = 2;
for (const key in child) {
  console.log(key, Object.hasOwn(child, key));
  delete child.b;
}
console.log(child.__proto__ === parent, parent.isPrototypeOf(child), Object.getPrototypeOf(Object.prototype));

for (const value of [null, undefined, 1, "", [], () => {}, new Error(), new Map(), Symbol(), (function () { return arguments; })()]) {
  console.log(Object.prototype.toString.call(value));
}

function Pair(left, right) {
  this.both = [left, right];
}
const Half = Pair.bind(null, "left");
console.log(new Half("right"), new Half() instanceof Half, Half.name, Half.length, Math.max.apply(null, { length: 1, 0: 4 }));
console.log(String(Pair), String(Half), String([].map));

const money = { [Symbol.toPrimitive]: (hint) => (hint === "string" ? "$5" : 5) };
console.log(`${money}`, money + 1, money * 2, Symbol.for("a") === Symbol.for("a"), Symbol.keyFor(Symbol("a")), Symbol("d").description);
console.log(2 instanceof { [Symbol.hasInstance]: (number) => number % 2 === 0 });

const strings = (parts) => parts;
const site = () => strings`a${1}\n`;
console.log(site() === site(), site().raw, Object.isFrozen(site()));
