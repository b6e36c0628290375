// A key's hash picks a bucket. Keys that share a bucket
// form a chain.

class Entry {
  constructor(key, count, next) {
    this.key = key;
    this.count = count;
    this.next = next;
  }
}

function hash(key) {
  let sum = 0;
  for (const letter of key) sum += letter.charCodeAt(0);
  return sum;
}

function tally(buckets, key) {
  const index = hash(key) % buckets.length;
  for (let entry = buckets[index]; entry !== null; entry = entry.next) {
    if (entry.key === key) return ++entry.count;
  }
  buckets[index] = new Entry(key, 1, buckets[index]);
  return 1;
}

const buckets = new Array(5).fill(null);
for (const word of "red fox and red hen and owl nap".split(" ")) {
  console.log(word, tally(buckets, word));
}
