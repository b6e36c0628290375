// Smaller keys go left and larger keys go right. Try the
// keys in sorted order.

class Node {
  constructor(key) {
    this.key = key;
    this.left = null;
    this.right = null;
  }
}

function insert(node, key) {
  if (node === null) return new Node(key);
  if (key < node.key) node.left = insert(node.left, key);
  else node.right = insert(node.right, key);
  return node;
}

function inOrder(node) {
  if (node === null) return [];
  return [...inOrder(node.left), node.key, ...inOrder(node.right)];
}

let root = null;
for (const key of [50, 30, 70, 20, 40, 60, 80, 45]) {
  root = insert(root, key);
}

console.log(inOrder(root).join(" "));
