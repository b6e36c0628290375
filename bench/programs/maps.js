function mostCommon(count, seed) {
  const counts = new Map();
  const seen = new Set();
  let state = seed;
  for (let i = 0; i < count; i++) {
    state = (state * 48271) % 2147483647;
    const word = `w${state % 2000}`;
    counts.set(word, (counts.get(word) ?? 0) + 1);
    if (!seen.has(state % 500)) seen.add(state % 500);
  }
  let most = 0;
  for (const [, times] of counts) most = Math.max(most, times);
  return most + seen.size;
}
let total = 0;
for (let round = 0; round < scale; round++) total += mostCommon(15000, round + 1);
console.log(total);
