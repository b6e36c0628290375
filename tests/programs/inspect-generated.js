// Seeded nested values, for where lines break and how arrays are set in columns.
let state = 20240101;
const below = (limit) => (state = (state * 48271) % 2147483647) % limit;
const pick = (...choices) => choices[below(choices.length)];
const many = (most, make) => Array.from({ length: below(most + 1) }, make);
const word = (most) => many(most, () => pick("a", "b", "c", "d", "e", "f", "g", "_", "é", " ", "字")).join("");
class Node {}

const leaves = [
  () => below(10),
  () => below(10 ** (1 + below(8))) - 50,
  () => below(1000) / 8,
  () => word(6),
  () => word(40),
  () => pick(null, undefined, true, false, NaN, 5n, Symbol.iterator, Node, word, "it's\n"),
];

function value(depth, ancestors) {
  if (depth === 0 || below(5) === 0) return below(25) === 0 && ancestors.length > 0 ? pick(...ancestors) : pick(...leaves)();
  const made = pick({}, {}, [], [], [], new Node(), new Map(), new Set(), Object.create(null));
  const inner = () => value(depth - 1, [...ancestors, made]);
  if (made instanceof Map) many(3, () => made.set(inner(), inner()));
  else if (made instanceof Set) many(4, () => made.add(inner()));
  else if (!Array.isArray(made)) many(5, () => (made[word(8)] = inner()));
  else if (below(2) === 0) made.push(...many(pick(10, 30, 130), pick(...leaves)));
  else many(8, () => (made[made.length + (below(9) === 0 ? 2 : 0)] = inner()));
  return made;
}

for (let round = 0; round < 400; round++) console.log(value(1 + below(4), []));
for (let round = 0; round < 40; round++) console.dir(value(5, []), { depth: null });
