import assert from "node:assert/strict";
import { test } from "node:test";
import { json, rondo } from "./rondo.ts";

const list = "let head = null;\nfor (const n of [1, 2, 3]) {\n  head = { n, next: head };\n}\nconsole.log(head.n);\n";
const files = {
  "list.js": list,
  "noted.js": `// note\n${list}`,
  "broken.js": `${list}(`,
  "throws.js": `${list}null.a;`,
};
const numbers = ({ nodes }) =>
  nodes.flatMap(({ fields }) => fields.find(({ name }) => name === "n")?.value ?? []).sort();

test("graph: the end, and a visit of a line", () => {
  assert.deepEqual(numbers(json("graph list.js --format json", files)), ["1", "2", "3"]);
  assert.deepEqual(numbers(json("graph list.js --json --line 3 --visit 2", files)), ["1", "2"]);
  const { frames } = json("graph list.js --json --line 3 --visit 2", files);
  assert.equal(frames[0].variables.find(({ name }) => name === "n").value, "2");
});

test("graph: the picture formats", () => {
  assert.match(rondo("graph list.js", files).stdout, /^<svg.*>head</s);
  assert.match(rondo("graph list.js --format dot", files).stdout, /^digraph.*head/s);
  assert.match(rondo("graph list.js --format mermaid", files).stdout, /^(flowchart|graph) .*head/ms);
});

test("graph: an uncaught error leaves the state before it", () => {
  const { status, stdout, stderr } = rondo("graph throws.js --json", files);
  assert.deepEqual([status, numbers(JSON.parse(stdout))], [1, ["1", "2", "3"]]);
  assert.match(stderr, /^throws\.js:6:/);
});

test("edit: a comment runs nothing and moves nothing, also across broken text", () => {
  const [first, broken, noted] = json("edit list.js broken.js noted.js --json", files);
  assert.deepEqual([broken.status, broken.output], ["syntax-error", ""]);
  assert.deepEqual([noted.output, noted.stats.executed, noted.stats.steps], ["3\n", 0, first.stats.steps]);
  assert.deepEqual(noted.graph, first.graph);
});

test("edit: a line for each file, and the last one's exit status", () => {
  const { status, stdout } = rondo("edit list.js broken.js", files);
  assert.match(
    stdout,
    /^list\.js: finished; parsed (\d+) of \1 tokens .*executed (\d+) of \2 steps.*\nbroken\.js: syntax-error/,
  );
  assert.equal(status, 1);
});
