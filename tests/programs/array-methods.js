// Each case runs on a real array, which takes the quick path, and on an array-like, which takes the generic one.
const samples = [[], [3], [3, 1, 2], [5, , 4, undefined, , NaN, -0, "b", "a", null], [[1, [2]], [], [3]]];
const calls = [
  ["push"], ["push", 7], ["push", 7, 8], ["pop"], ["shift"], ["unshift"], ["unshift", 7, 8], ["reverse"], ["sort"],
  ["splice"], ["splice", 1], ["splice", -2, 1], ["splice", 1, 0, "x", "y"], ["splice", 0, 2, "x", "y"], ["splice", 9, 9, 1],
  ["splice", undefined, undefined], ["splice", 1, -1], ["splice", { valueOf: () => 1 }, "1"],
  ["fill", 0], ["fill", 0, 1, -1], ["fill", 0, 3, 1], ["copyWithin", 1, 0], ["copyWithin", 0, 2, 4],
  ["slice"], ["slice", -2], ["slice", 2, 1], ["at", -1], ["at", 1], ["at", 99], ["join"], ["join", ""], ["join", null],
  ["indexOf", undefined], ["indexOf", NaN], ["indexOf", 0], ["indexOf", 3, 1], ["lastIndexOf", 4], ["lastIndexOf", 3, -3],
  ["includes", undefined], ["includes", NaN], ["includes", 0, -4], ["flat"], ["flat", Infinity],
  ["toReversed"], ["toSorted"], ["toSpliced", 1, 1, "x"], ["map", (x, i) => [x, i]], ["filter", (x) => !x],
  ["find", (x) => !x], ["findIndex", (x) => !x], ["findLast", Boolean], ["findLastIndex", Boolean],
  ["some", Array.isArray], ["every", Boolean], ["flatMap", (x) => [x, [x]]],
  ["reduce", (a, x) => `${a},${x}`, ""], ["reduceRight", (a, x) => `${a},${x}`, undefined],
];
for (const [method, ...given] of calls) {
  for (const sample of samples) {
    const array = sample.slice();
    const like = { ...sample, length: sample.length };
    console.log(method, array[method](...given), array);
    console.log(method, Array.prototype[method].call(like, ...given), like);
  }
}

console.log([1].concat([2, , 3], 4, [[5]], { length: 1, 0: "x", [Symbol.isConcatSpreadable]: true }));
console.log(Array(3), Array(1, 2), Array("3"), Array.of(3), Array.from("a😀b"), Array.from(new Set([1]), (x, i) => x + i));
console.log([1, 2, 3].with(-1, 9), [...["a", "b"].entries()], [...Array(3).keys()]);

class Stack extends Array {
  top() {
    return this.at(-1);
  }
}
const stack = Stack.from([1, 2, 3]);
console.log(stack.map((x) => x * 2).top(), stack.slice(1) instanceof Stack, stack.splice(0, 1), stack);

const ring = [1];
ring.push(ring, 2);
console.log(String(ring));

const growing = [1, 2];
for (const item of growing) if (item < 4) growing.push(item + 2);
console.log(growing);

Array.prototype[1] = "inherited";
console.log([0, , 2].join(), [0, , 2].indexOf("inherited"), Object.keys([0, , 2].reverse()).join());
Array.prototype.length = 0;
