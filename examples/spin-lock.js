// Peterson's algorithm lets one thread in at a time, with no lock at all.
// Swap the two assignments before the loop, and explore again.

const wants = [false, false];
let yields = 0;
let visits = 0;

function visit(me) {
  wants[me] = true;
  yields = me;
  while (wants[1 - me] && yields === me) {}
  visits = visits + 1;
  wants[me] = false;
}

par(
  () => visit(0),
  () => visit(1),
);
console.log(visits);
