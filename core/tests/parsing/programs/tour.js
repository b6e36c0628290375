// Most of the grammar, with and without semicolons.
let total = 0
const names = ["a", , "b", ...[1, 2], /x[/]/g, 0x1f, 1_0n, 3, 4, 5, 6, 7, 8, 9];
var { a = 1, b: [c], ...others } = { a, b: [2], get size() { return 1 }, async *[total]() {}, if: 0 };
class Stack extends Object {
  #size = 0
  static count;
  static { Stack.count = 0 }
  constructor(...items) {
    super();
    for (const item of items) this.push(item)
  }
  get size() { return this.#size }
  push(item) {
    this[this.#size++] = item;
    return #size in this;
  }
}
function* walk(node, depth = 0) {
  if (!node) return
  yield* walk(node?.left, depth + 1);
  yield
  total /= 2 / depth;
}
async function main() {
  for await (const x of walk()) await x;
  const twice = async (x) => await x * 2, half = x => x / 2;
  return `${twice(1)} and ${`${half(total)}`}`;
}
outer: for (let i = 0; i < 3; i++) {
  for (var key in names) {
    if (key in names) continue outer;
    else break
  }
  function inBlock() { return () => i }
}
switch (total) {
  case 0:
    total++
    ++total
  default:
    do total--; while (total > 0) total = 1
}
try { throw new Error } catch ({ message }) { console.log(message) } finally { total = a ?? c }
export default main;
