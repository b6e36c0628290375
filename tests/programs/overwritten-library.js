// Courses have learners write their own versions of these, which must not upset the rest of the library.
const print = console.log;
for (const name of ["push", "pop", "map", "slice", "concat", "forEach", "indexOf"]) {
  Array.prototype[name] = () => "mine";
}

Object.keys = Map.prototype.get = () => "mine";

const results = [
  [1].map((x) => x),
  [3, 1, 2].sort((a, b) => a - b).join(),
  [[1], [2]].flat().filter((x) => x > 1).length,
  Array.from(new Map([[1, 2]])).join(),
  Object.entries({ get a() { return 1; } }).join(),
  function (a, b) { return a + b; }.bind(null, 1)(2),
];
print(results.join(" "));
Promise.all([1, 2]).then((both) => print(both.join()));
