// Sort each half, then merge the halves. Every call holds
// its own small arrays.

function merge(left, right) {
  const merged = [];
  while (left.length > 0 && right.length > 0) {
    merged.push(left[0] <= right[0] ? left.shift() : right.shift());
  }
  return [...merged, ...left, ...right];
}

function sort(items) {
  if (items.length <= 1) return items;
  const middle = Math.floor(items.length / 2);
  const left = sort(items.slice(0, middle));
  const right = sort(items.slice(middle));
  return merge(left, right);
}

const numbers = [38, 27, 43, 3, 9, 82, 10];
const sorted = sort(numbers);

console.log(sorted.join(" "));
