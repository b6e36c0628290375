// Open Rules and pick "Functions".
// A closure remembers where its
// `factor` is.
const times = (factor) => (value) => factor * value;

function map(change, list) {
  if (list === null) return null;
  return { first: change(list.first), rest: map(change, list.rest) };
}

const numbers = { first: 2, rest: { first: 5, rest: null } };
const tripled = map(times(3), numbers);
console.log(tripled);
