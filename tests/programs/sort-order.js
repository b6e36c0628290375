// A comparator sees the same pairs in the same order as in Node, also where long runs are merged.
[5, 1, 4, 2, 3].sort((a, b) => {
  console.log(a, b);
  return a - b;
});

let seed = 7;
const random = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
const shapes = {
  random: () => random(1000),
  "few values": () => random(4),
  "rising runs": (last) => (random(60) === 0 ? random(200) : last + random(3)),
  "falling runs": (last) => (random(60) === 0 ? random(200) : last - random(3)),
};
for (const [name, next] of Object.entries(shapes)) {
  for (const length of [2, 31, 64, 129, 700]) {
    let key = 0;
    const items = Array.from({ length }, (_, index) => ({ index, key: (key = next(key)) }));
    let digest = 0;
    items.sort((a, b) => {
      digest = (digest * 31 + a.index * 1000 + b.index) % 1000003;
      return a.key - b.key;
    });
    console.log(name, length, digest, items.reduce((sum, item, place) => (sum + item.index * place) % 1000003, 0));
  }
}
console.log([3, 1, 2].sort((a, b) => a > b), [3, undefined, , 1].sort(() => -1), ["b", "a", "B", 10, 9].sort());
