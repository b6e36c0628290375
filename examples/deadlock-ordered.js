// If all threads take their locks in one order, none can wait in a ring.

const rent = { number: 1, balance: 50 };
const food = { number: 2, balance: 50 };

function transfer(from, to, amount) {
  const [first, second] = from.number < to.number ? [from, to] : [to, from];
  acquire(first);
  acquire(second);
  from.balance -= amount;
  to.balance += amount;
  release(second);
  release(first);
}

par(
  () => transfer(rent, food, 20),
  () => transfer(food, rent, 5),
);
console.log(rent.balance, food.balance);
