// Two tills add to one balance. Each reads it, adds, and writes it back.
// Explore finds the schedules in which a deposit is lost.

let balance = 100;

function deposit(amount) {
  balance = balance + amount;
}

par(
  () => deposit(10),
  () => deposit(5),
);
console.log(balance);
