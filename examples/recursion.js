// Each call gets a frame of its own. Step through to watch
// the stack grow and shrink.

function moveTower(height, from, to, spare) {
  if (height === 0) return;
  moveTower(height - 1, from, spare, to);
  to.push(from.pop());
  moveTower(height - 1, spare, to, from);
}

const left = [3, 2, 1];
const middle = [];
const right = [];
moveTower(left.length, left, right, middle);

console.log(left, middle, right);
