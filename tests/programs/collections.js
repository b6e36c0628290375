// Maps and Sets keep their order, and iterators stay live, whatever is added and deleted meanwhile.
let seed = 1;
const random = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
const map = new Map();
const iterators = [];
for (let round = 0; round < 40; round++) {
  const seen = [];
  for (let turn = 0; turn < 40; turn++) {
    const choice = random(100);
    const which = random(4);
    if (choice < 35) map.set(random(12), turn);
    else if (choice < 70) map.delete(random(12));
    else if (choice < 71) map.clear();
    else if (choice < 76) iterators[which] = map.entries();
    else seen.push(iterators[which]?.next().value);
  }
  console.log(map.size, [...map].join(" "), "|", seen.join(" "));
}

const cache = new Map();
for (let key = 0; key < 3000; key++) {
  cache.delete(key % 7);
  cache.set(key % 7, key).set(key, key);
  while (cache.size > 5) cache.delete(cache.keys().next().value);
}
console.log(cache);

const frontier = new Set([1]);
for (const number of frontier) if (number < 20) frontier.add(number * 2).add(number * 3);
frontier.forEach((number, same, set) => number % 2 && set.delete(same * 2));
console.log(frontier, frontier.entries().next());

const odd = new Map([[NaN, "nan"], [-0, "zero"], ["1", "text"], [1, "number"], [1n, "big"], [undefined, undefined]]);
console.log(odd, odd.get(NaN), odd.get(0), odd.has(undefined), odd.get(1n), odd.keys());

class Counter extends Map {
  get(key) {
    return super.get(key) ?? 0;
  }
}
const letters = new Counter();
for (const letter of "hello") letters.set(letter, letters.get(letter) + 1);
console.log(letters, Object.fromEntries(letters));

const [key, symbol] = [{}, Symbol()];
const weak = new WeakMap([[key, 1], [symbol, 2]]);
console.log(weak.get(key), weak.get(symbol), weak.delete(key), weak.has(key), weak.has(1), new WeakSet([key]).has(key));
