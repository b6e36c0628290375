function distanceAcross(size) {
  const distances = Array.from({ length: size }, () => new Array(size).fill(-1));
  const moves = [
    [0, 1],
    [1, 0],
    [0, -1],
    [-1, 0],
  ];
  const queue = [[0, 0]];
  distances[0][0] = 0;
  while (queue.length > 0) {
    const [row, column] = queue.shift();
    for (const [down, right] of moves) {
      const r = row + down;
      const c = column + right;
      if (r < 0 || c < 0 || r >= size || c >= size || distances[r][c] >= 0) continue;
      distances[r][c] = distances[row][column] + 1;
      queue.push([r, c]);
    }
  }
  return distances[size - 1][size - 1];
}
let total = 0;
for (let round = 0; round < scale; round++) total += distanceAcross(60);
console.log(total);
