// Open Rules and tick "while":
// five tests tell the whole story.
// Add "assign" to see the store change.
let count = 4;
let total = 0;
while (count > 0) {
  total = total + count;
  count = count - 1;
}
console.log(total);
