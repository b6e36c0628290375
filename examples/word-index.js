// A Map from each first letter to the Set of words that
// begin with it.

const index = new Map();
for (const word of "the tide takes the boat back out".split(" ")) {
  const letter = word[0];
  if (!index.has(letter)) index.set(letter, new Set());
  index.get(letter).add(word);
}

console.log(index);
