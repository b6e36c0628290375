// Open the Rules panel and pick "Threads". Without the lock, both threads can see
// the last ticket before either takes it. Set `careful` to true and look again.
const careful = false;
let tickets = 1;

function buy() {
  if (careful) acquire("counter");
  if (tickets > 0) {
    tickets = tickets - 1;
  }
  if (careful) release("counter");
}

const other = spawn(buy);
buy();
join(other);
console.log(tickets);
