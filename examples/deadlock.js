// A transfer locks both accounts. Two that go opposite ways can each get one.
// Explore finds the schedule in which both wait for ever.

const rent = { number: 1, balance: 50 };
const food = { number: 2, balance: 50 };

function transfer(from, to, amount) {
  acquire(from);
  acquire(to);
  from.balance -= amount;
  to.balance += amount;
  release(to);
  release(from);
}

par(
  () => transfer(rent, food, 20),
  () => transfer(food, rent, 5),
);
console.log(rent.balance, food.balance);
