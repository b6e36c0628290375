// table[i][j] is the fewest edits from the first i letters
// of one word to the first j of the other.

const from = "kitten";
const to = "sitting";

const table = [];
for (let i = 0; i <= from.length; i++) {
  table.push([i]);
  for (let j = 1; j <= to.length; j++) {
    if (i === 0) {
      table[i][j] = j;
      continue;
    }
    const replace = table[i - 1][j - 1] + (from[i - 1] === to[j - 1] ? 0 : 1);
    table[i][j] = Math.min(replace, table[i - 1][j] + 1, table[i][j - 1] + 1);
  }
}

console.log(table[from.length][to.length]);
