// Open the Rules panel and tick "while" alone: five tests tell the whole story.
// Then add "assign" to see each turn change the store.
let count = 4;
let total = 0;
while (count > 0) {
  total = total + count;
  count = count - 1;
}
console.log(total);
