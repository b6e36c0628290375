// With a lock, no other deposit can come between the read and the write.

let balance = 100;

function deposit(amount) {
  acquire("balance");
  balance = balance + amount;
  release("balance");
}

par(
  () => deposit(10),
  () => deposit(5),
);
console.log(balance);
