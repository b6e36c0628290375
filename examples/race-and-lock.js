// Open Rules and pick "Threads".
// Both can see the last ticket.
// Then set `careful` to true.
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
