// With an arrow each way, a node can be taken out without a
// search for its neighbour.

class Node {
  constructor(value) {
    this.value = value;
    this.next = null;
    this.prev = null;
  }
}

class List {
  head = null;
  tail = null;

  append(value) {
    const node = new Node(value);
    node.prev = this.tail;
    if (this.tail === null) this.head = node;
    else this.tail.next = node;
    this.tail = node;
  }

  remove(node) {
    if (node.prev === null) this.head = node.next;
    else node.prev.next = node.next;
    if (node.next === null) this.tail = node.prev;
    else node.next.prev = node.prev;
  }
}

const list = new List();
for (const value of [1, 2, 3, 4]) list.append(value);
list.remove(list.head.next);

console.log(list.head.next.value, list.tail.prev.value);
