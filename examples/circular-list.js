// Players stand in a ring, and every third one leaves until
// three remain.

class Player {
  constructor(number) {
    this.number = number;
    this.next = this;
  }
}

function makeRing(size) {
  let last = new Player(1);
  for (let number = 2; number <= size; number++) {
    const player = new Player(number);
    player.next = last.next;
    last.next = player;
    last = player;
  }
  return last;
}

let current = makeRing(6);
for (let left = 6; left > 3; left--) {
  current = current.next.next;
  console.log(`player ${current.next.number} leaves`);
  current.next = current.next.next;
}
