import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { open } from "../../dist/api/node.js";
import { toReference } from "../../web/rules/markdown.ts";
import { json, rondo } from "./rondo.ts";

const files = {
  "sum.js": "let n = 2;\nlet sum = 0;\nwhile (n > 0) {\n  sum = sum + n;\n  n = n - 1;\n}\nconsole.log(sum);\n",
  "throws.js": "let __proto__ = 1;\nnull.x;\n",
};

test("rules: the cells as JSON", () => {
  const { total, chosen, applications } = json("rules sum.js --only assign --limit 1 --json", files);
  assert.deepEqual([total, chosen, applications.length], [29, 4, 1]);
  const [{ before, after, ...where }] = applications;
  assert.deepEqual(where, { rule: "assign", step: 3, line: 4, thread: "0" });
  assert.deepEqual(before.k.slice(0, 2), ["sum = 2;", "n = n - 1;"]);
  assert.deepEqual(
    [after.env, before.store, after.store],
    [
      { n: "L1", sum: "L2" },
      { L1: "2", L2: "0" },
      { L1: "2", L2: "2" },
    ],
  );
});

test("rules: a diagram for each application, or one chain", () => {
  const diagrams = (flags) => rondo(`rules sum.js --only while ${flags}`, files).stdout.match(/```mermaid/g).length;
  assert.deepEqual([diagrams(""), diagrams("--skip 1"), diagrams("--chain")], [3, 2, 1]);
});

test("rules: a run that fails is shown up to the failure", () => {
  const { status, stdout } = rondo("rules throws.js --json", files);
  const { applications } = JSON.parse(stdout);
  assert.deepEqual([status, applications.map(({ rule }) => rule)], [1, ["declare", "throw"]]);
  assert.deepEqual(Object.keys(applications[0].after.env), ["__proto__"]);
});

test("rules: an unknown rule is named with the known ones", () => {
  const { status, stderr } = rondo("rules sum.js --only while,whilst", files);
  assert.equal(status, 2);
  assert.match(stderr, /"whilst".*\bwhile\b/);
});

test("the reference in the docs is the engine's", async () => {
  const reference = toReference((await open("")).view("ruleReference", {}));
  const page = readFileSync(new URL("../../docs/rules.md", import.meta.url), "utf8");
  assert.ok(page.endsWith(`${reference}\n`), "run `npm run docs:rules`");
});
