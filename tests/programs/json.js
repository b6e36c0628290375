const attempt = (action) => { try { return action(); } catch (error) { return `${error.name}: ${error.message}`; } };
const sample = { b: [1, -0, NaN, 1e21, undefined, () => {}, , null], 2: true, skipped: undefined, [Symbol()]: 1, e: {}, l: [], text: 'é"\\\n\x01\ud800😀' };
for (const space of [undefined, 2, 99, "--", new Number(1)]) console.log(JSON.stringify(sample, null, space));
console.log([undefined, Symbol(), null, "a", new String("a"), new Boolean(true), new Map([[1, 2]]), new Date(0), new Uint8Array(2)].map((value) => JSON.stringify(value)));
console.log(JSON.stringify({ get a() { return 1; }, b: { toJSON: (key) => `at ${key}` } }), JSON.stringify({ 1: 0, a: { a: 1, c: 2 }, b: 2 }, ["b", "a", 1, "b"]));
console.log(JSON.stringify({ a: [1, { b: 2n }] }, function (key, value) { console.log([key], this); return typeof value === "bigint" ? `${value}` : value; }, 1));
const shared = {};
console.log(JSON.stringify([shared, shared]), JSON.stringify([shared, shared], (_, value) => value));

console.log(JSON.parse(' {"a":[1,-0,2.5e-3,true,null,"\\u00e9\\n\\/"],"1":{},"a2":[],"__proto__":1,"a2":3} '), JSON.parse(7), JSON.parse(["1"]));
console.log(JSON.parse('{"a":[1,2,{"b":3}],"c":4}', (key, value) => (console.log([key, value]), value === 2 || key === "c" ? undefined : value)));
for (const text of [
  "", "{", "{a:1}", "{'a':1}", "[1,", "[1,]", '{"a":1,}', '{"a" 1}', '{"a":1,"b" 1}', "[1 2]", "tru", "trux", "01", "-", "1.", "1e", '"a', '"\\x"', '"\\u12"', '"\n"',
  "1 2", '{"a":1', undefined, {}, "<!DOCTYPE html><html></html>", "[1,2,3,4,5,6,7,8,9,10,x,1,2,3,4,5,6,7]", "[1,2,3,4,5,6,7,8,9,10,x]", "[1,2,3,4,5,6,7,8,9,x]", "[1,2,3,44,x,6,7,8,9,10,11]",
]) console.log(attempt(() => JSON.parse(text)));

class Node { next = null; }
for (const length of [1, 2, 3, 4, 6]) {
  const nodes = Array.from({ length }, () => new Node());
  nodes.forEach((node, index) => (node.next = nodes[(index + 1) % length]));
  console.log(attempt(() => JSON.stringify({ head: nodes[0] })), attempt(() => JSON.stringify(nodes, (_, value) => value)));
}
const nested = [[]];
nested[0].push(nested);
console.log(attempt(() => JSON.stringify(nested)), attempt(() => JSON.stringify({ a: 1n })));
console.log(JSON.stringify(JSON.parse("[".repeat(1000) + "]".repeat(1000))).length);

const original = { when: new Date(5), pattern: /a/g, map: new Map([[shared, new Set([shared])]]), node: new Node(), holes: [1, , 3], bytes: new Int8Array([1, -2]), box: Object(2) };
original.itself = original;
const copy = structuredClone(original);
console.log(copy, copy.itself === copy, copy.map.keys().next().value !== shared, structuredClone(new RangeError("r")) instanceof RangeError);
console.log(attempt(() => structuredClone({ f: () => 1 })), attempt(() => structuredClone(Symbol("s"))), attempt(() => structuredClone(new WeakMap())));
