// Change a number: the picture follows as you type.
// Click a line to see the objects at that moment.

class Node {
  constructor(value, next) {
    this.value = value;
    this.next = next;
  }
}

// Keeps the list sorted. Returns its first node.
function insert(head, value) {
  if (head === null || value < head.value) {
    return new Node(value, head);
  }
  let before = head;
  while (before.next && before.next.value < value) {
    before = before.next;
  }
  before.next = new Node(value, before.next);
  return head;
}

let list = null;
for (const value of [20, 40, 10, 30]) {
  list = insert(list, value);
}

for (let node = list; node !== null; node = node.next) {
  console.log(node.value);
}
