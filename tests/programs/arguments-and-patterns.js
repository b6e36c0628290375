// In sloppy code `arguments` and the parameters are two names for one thing.
function aliased(a, b, missing) {
  a = "through a";
  arguments[1] = "through arguments";
  missing = "not an argument";
  (() => (a += "!"))();
  console.log(arguments, b, arguments.length);
  [].shift.call(arguments);
  b = "no longer linked";
  console.log(a, [...arguments]);
}
aliased(1, 2);
function copied(a, b = 0) {
  a = 5;
  return arguments[0];
}
function strict(a) {
  "use strict";
  arguments[0] = 5;
  try {
    return arguments.callee;
  } catch (error) {
    return [a, error.name];
  }
}
console.log(copied(1), strict(1));

// A pattern takes one value at a time, with its own code in between.
function* noisy() {
  try {
    for (let index = 0; ; index++) yield console.log("gives", index);
  } finally {
    console.log("closed");
  }
}
const note = (text) => (console.log(text), text);
const target = {};
const [first = note("first default"), , third = note("third default")] = noisy();
[target[note("key")], target.other = note("default")] = noisy();
try {
  [target.a = null.missing] = noisy();
} catch (error) {
  console.log(first, third, target, error.name);
}
const pair = [1, 2, 3];
[target.head, ...target.tail] = pair;
[pair[0], pair[1]] = [pair[1], pair[0]];
console.log(target.head, target.tail, pair);

for (let index = 0, initial = () => index; index < 2; index++) console.log(++index, initial());
