function insert(node, key) {
  if (node === null) return { key, left: null, right: null };
  if (key < node.key) node.left = insert(node.left, key);
  else node.right = insert(node.right, key);
  return node;
}
function height(node) {
  return node === null ? 0 : 1 + Math.max(height(node.left), height(node.right));
}
let seed = 1;
let total = 0;
for (let round = 0; round < scale; round++) {
  let root = null;
  for (let i = 0; i < 3000; i++) {
    seed = (seed * 48271) % 2147483647;
    root = insert(root, seed % 100000);
  }
  total += height(root);
}
console.log(total);
