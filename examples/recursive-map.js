// Open the Rules panel and pick "Functions". Each closure remembers
// the location of its own `factor`, and each call of `map` waits on the stack.
const times = (factor) => (value) => factor * value;

function map(change, list) {
  if (list === null) return null;
  return { first: change(list.first), rest: map(change, list.rest) };
}

const numbers = { first: 2, rest: { first: 5, rest: null } };
const tripled = map(times(3), numbers);
console.log(tripled);
