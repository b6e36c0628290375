// A generator is a call that can pause. Its frame waits
// among the objects.

function* fibonacci() {
  let current = 0;
  let next = 1;
  while (true) {
    yield current;
    [current, next] = [next, current + next];
  }
}

const numbers = fibonacci();
const taken = [];
while (taken.length < 8) {
  taken.push(numbers.next().value);
}

console.log(taken.join(" "));
