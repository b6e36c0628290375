const attempt = (action) => { try { return action(); } catch (error) { return `${error.name}: ${error.message}`; } };
let state = 7;
const fraction = () => (state = (state * 48271) % 2147483647) / 2147483647;

const edges = [0, -0, 0.5, 1.5, 2.5, -2.5, 1.005, 0.000001, 1e-7, -1e-9, 9.995, 99.99, 123456.789, 1e21, 2 ** 53, 5e-324, NaN, -Infinity];
const drawn = Array.from({ length: 60 }, () => (fraction() - 0.3) * 10 ** Math.floor(fraction() * 30 - 10));
for (const x of [...edges, ...drawn]) {
  console.log(x.toFixed(), x.toFixed(2), x.toFixed(25), x.toPrecision(1), x.toPrecision(7), x.toExponential(), x.toExponential(3));
  console.log(x.toString(2).slice(0, 90), x.toString(7).slice(-30), x.toString(36).slice(-30), x.toLocaleString(), Math.round(x));
}

for (const name of Object.getOwnPropertyNames(Math).sort()) {
  if (typeof Math[name] !== "function") console.log(name, Math[name]);
  else if (name !== "random") {
    const inputs = [...edges, ...Array.from({ length: 150 }, (_, turn) => (fraction() - 0.2) * [1, 3, 30, 800][turn % 4])];
    console.log(name, Math[name].length, inputs.map((x) => Math[name](x, fraction() * 8 - 2)).join(" "));
  }
}
console.log([10, 100, 1000, 1e15, 0.001].map(Math.log10), [8, 1024, 2 ** 29].map(Math.log2), Math.pow(10, 308), Math.pow(-1, Infinity));
console.log(Math.max(), Math.min(), Math.max(-0, 0), Math.min(0, -0), Math.max(1, NaN, 3), Math.max("7", [8]), Math.hypot(3, 4, NaN));

for (const text of ["", " 12px", "-0", "+.5e1x", "1e", "0x1F", "0b11", ".", "-Infinityx", "1_000", "9".repeat(25), "\n7\t", "1.e2"]) {
  console.log([text, Number(text), parseInt(text), parseInt(text, 16), parseInt(text, 2), parseFloat(text), isNaN(text)]);
}
console.log(["1", "2", "3"].map(parseInt), Number(), Number(undefined), Number(null), Number([]), Number(2n ** 70n), Number(new Date(5)));
console.log(Number.isInteger(5.0), Number.isInteger(Infinity), Number.isSafeInteger(2 ** 53), Number.isNaN("x"), Boolean(""), new Boolean(1).toString());
console.log(BigInt("0x10"), BigInt(1e21), BigInt(true), (255n).toString(16), BigInt.asIntN(8, 200n), BigInt.asUintN(8, -1n), (10n ** 9n).toLocaleString());

for (const options of [
  { minimumFractionDigits: 2 }, { maximumFractionDigits: 0 }, { style: "percent" }, { style: "percent", minimumFractionDigits: 1 },
  { style: "currency", currency: "USD" }, { style: "currency", currency: "JPY" }, { style: "currency", currency: "CHF" },
  { minimumIntegerDigits: 2, useGrouping: false },
]) console.log([0, 1.005, -1234567.891, 0.256].map((x) => x.toLocaleString("en-US", options)));

for (const action of [
  () => (1).toFixed(101), () => (1).toPrecision(0), () => (1).toExponential(-1), () => (1).toString(1), () => BigInt(1.5),
  () => BigInt("1.5"), () => BigInt(undefined), () => new BigInt(1), () => Number.prototype.valueOf.call("1"), () => Math.abs(1n),
]) console.log(attempt(action));
