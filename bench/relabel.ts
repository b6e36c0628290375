// The workload by which Kanon's differential execution was measured: fill a structure, then sum its keys. The edit relabels the last entries.
export const AVL_INSERT = `const heightOf = (node) => (node === null ? 0 : node.height);
function measure(node) {
  node.height = 1 + Math.max(heightOf(node.left), heightOf(node.right));
  return node;
}
function rotate(node, up, down) {
  const top = node[up];
  node[up] = top[down];
  top[down] = measure(node);
  return measure(top);
}
function balance(node, heavy, light) {
  if (heightOf(node[heavy]) - heightOf(node[light]) < 2) return measure(node);
  const child = node[heavy];
  if (heightOf(child[light]) > heightOf(child[heavy])) node[heavy] = rotate(child, light, heavy);
  return rotate(node, heavy, light);
}
function insert(node, key, value) {
  if (node === null) return { key, value, height: 1, left: null, right: null };
  if (key < node.key) {
    node.left = insert(node.left, key, value);
    return balance(node, "left", "right");
  }
  node.right = insert(node.right, key, value);
  return balance(node, "right", "left");
}
`;

const structures = {
  list: `
function add(holder, key, value) {
  holder.root = { key, value, next: holder.root };
}
function sumOfKeys(holder) {
  let sum = 0;
  for (let node = holder.root; node !== null; node = node.next) sum += node.key;
  return sum;
}`,
  avl: `
${AVL_INSERT}function add(holder, key, value) {
  holder.root = insert(holder.root, key, value);
}
function sumBelow(node) {
  return node === null ? 0 : node.key + sumBelow(node.left) + sumBelow(node.right);
}
function sumOfKeys(holder) {
  return sumBelow(holder.root);
}`,
};

export type Structure = keyof typeof structures;

/** The program before and after the edit. */
export function relabel(structure: Structure, size: number, changed: number, sums: number): [string, string] {
  const program = (inserted: string) => `${structures[structure]}
function main() {
  const holder = { root: null };
  let label = "old";
  let i = 0;
  for (; i < ${size - changed}; i++) add(holder, i, label);
${inserted}  for (; i < ${size}; i++) add(holder, i, label);
  let total = 0;
  for (i = 0; i < ${sums}; i++) total += sumOfKeys(holder);
  console.log(total);
}
main();
`;
  return [program(""), program(`  label = "new";\n`)];
}
