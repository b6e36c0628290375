function makeCounter(step) {
  let count = 0;
  return () => {
    count += step;
    return count;
  };
}
const compose = (f, g) => (x) => g(f(x));
let total = 0;
for (let round = 0; round < 200 * scale; round++) {
  const next = makeCounter(round % 7);
  const shift = compose(
    (x) => x + round,
    (x) => x % 11,
  );
  const values = Array.from({ length: 30 }, next);
  total += values
    .map(shift)
    .filter((x) => x % 2 === 0)
    .reduce((sum, x) => sum + x, 0);
}
console.log(total);
