// A function keeps alive the variables that it uses, even
// after their call has returned.

function openAccount(balance) {
  function deposit(amount) {
    balance += amount;
  }
  function report() {
    return balance;
  }
  return { deposit, report };
}

const savings = openAccount(100);
const pocket = openAccount(5);
savings.deposit(50);
pocket.deposit(1);

console.log(savings.report(), pocket.report());
