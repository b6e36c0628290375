const attempt = (action) => { try { return action(); } catch (error) { return `${error.name}: ${error.message}`; } };
const values = [300.5, -1.5, 2.5, NaN, -0, 2 ** 32 + 7, 0.1];
for (const Class of [Int8Array, Uint8Array, Uint8ClampedArray, Int16Array, Uint16Array, Int32Array, Uint32Array, Float32Array, Float64Array]) {
  const array = Class.from(values);
  console.log(array.join(), array.toSorted().join(), array.byteLength, new Class(9).fill(-2, 1, -1).join(), array.slice(-2), String(array.toReversed()));
}
console.log(BigInt64Array.of(2n ** 63n, 1n, -1n).sort(), new BigUint64Array([-1n]).with(0, 5n));

const buffer = new ArrayBuffer(8);
const [bytes, words, view] = [new Uint8Array(buffer), new Uint16Array(buffer, 2, 2), new DataView(buffer, 1)];
bytes.set([1, 2, 3], 1);
words[1] = 0xabcd;
words[9] = words[-1] = words[0.5] = 1;
view.setInt16(5, -2);
console.log(buffer, words, words[9], view.getUint32(0), view.getUint32(0, true), view.getFloat32(1), buffer.slice(-3), ArrayBuffer.isView(view));
bytes.set(bytes.subarray(0, 4), 2);
console.log(bytes, bytes.copyWithin(0, 4), bytes.map((x) => x * 2), bytes.filter((x) => x > 2), bytes.reduce((a, b) => a + b), [...bytes.entries()][1]);
console.log(new Int32Array(new Set([3, 1, 2])).sort((a, b) => b - a), Array.from(words), Object.keys(words), words.indexOf(5), words.at(-1), new Int8Array(words));

for (const action of [
  () => new Uint8Array(-1), () => new Uint16Array(buffer, 1), () => new Uint16Array(new ArrayBuffer(3)), () => new Uint8Array(buffer, 4, 9), () => Uint8Array(1),
  () => bytes.set([1, 2], 7), () => bytes.set([], -Infinity), () => view.getFloat64(0), () => new DataView({}), () => new BigInt64Array([1]), () => bytes.map.call([], String), () => new ArrayBuffer(-1),
]) console.log(attempt(action));
