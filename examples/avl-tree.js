// Sorted keys would make a plain search tree lopsided.
// Rotations keep this one balanced.

class Node {
  constructor(key) {
    this.key = key;
    this.left = null;
    this.right = null;
  }
}

const height = (node) => (node ? 1 + Math.max(height(node.left), height(node.right)) : 0);
const lean = (node) => height(node.right) - height(node.left);

function rotateLeft(node) {
  const top = node.right;
  node.right = top.left;
  top.left = node;
  return top;
}

function rotateRight(node) {
  const top = node.left;
  node.left = top.right;
  top.right = node;
  return top;
}

function insert(node, key) {
  if (node === null) return new Node(key);
  if (key < node.key) node.left = insert(node.left, key);
  else node.right = insert(node.right, key);

  if (lean(node) > 1) {
    if (lean(node.right) < 0) node.right = rotateRight(node.right);
    return rotateLeft(node);
  }
  if (lean(node) < -1) {
    if (lean(node.left) > 0) node.left = rotateLeft(node.left);
    return rotateRight(node);
  }
  return node;
}

let root = null;
for (let key = 1; key <= 7; key++) {
  root = insert(root, key);
}

console.log("height", height(root));
