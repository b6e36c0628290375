function quicksort(items, low, high) {
  if (low >= high) return;
  const pivot = items[high];
  let split = low;
  for (let i = low; i < high; i++) {
    if (items[i] < pivot) {
      const held = items[i];
      items[i] = items[split];
      items[split++] = held;
    }
  }
  [items[split], items[high]] = [items[high], items[split]];
  quicksort(items, low, split - 1);
  quicksort(items, split + 1, high);
}
let seed = 7;
let total = 0;
for (let round = 0; round < scale; round++) {
  const items = [];
  for (let i = 0; i < 4000; i++) {
    seed = (seed * 48271) % 2147483647;
    items.push(seed % 100000);
  }
  quicksort(items, 0, items.length - 1);
  total += items[2000];
}
console.log(total);
