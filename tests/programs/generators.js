function* inOrder(node) {
  if (!node) return 0;
  const left = yield* inOrder(node.left);
  yield node.key;
  return left + 1 + (yield* inOrder(node.right));
}
const tree = { key: 2, left: { key: 1 }, right: { key: 4, left: { key: 3 } } };
const walk = inOrder(tree);
console.log([...inOrder(tree)], Array.from({ length: 6 }, () => walk.next()));

function* guarded(name) {
  try {
    while (true) console.log(name, "got", yield name);
  } catch (error) {
    yield `caught ${error}`;
  } finally {
    console.log(name, "closed");
  }
}
for (const item of guarded("loop")) break;
const [first] = guarded("pattern");
const outer = (function* () {
  yield* guarded("inner");
  yield* "ab";
})();
console.log(outer.next("lost"), outer.next(1), outer.throw("this"), outer.next(), outer.return(7), outer.next());
console.log(guarded("unstarted").return(1));

const countdown = {
  left: 3,
  [Symbol.iterator]() {
    return this;
  },
  next() {
    return { done: this.left === 0, value: this.left-- };
  },
  return() {
    console.log("returned at", this.left);
    return {};
  },
};
try {
  for (const number of countdown) throw number;
} catch (thrown) {
  console.log(thrown, Math.max(...countdown));
}

const shared = [1, 2, 3, 4][Symbol.iterator]();
for (const number of shared) if (number === 2) break;
console.log([...shared], String(walk), String("a"[Symbol.iterator]()));
