function fib(n) {
  return n < 2 ? n : fib(n - 1) + fib(n - 2);
}
let total = 0;
for (let round = 0; round < scale; round++) total += fib(23);
console.log(total);
