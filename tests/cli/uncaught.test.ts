import assert from "node:assert/strict";
import { test } from "node:test";
import { json } from "./rondo.ts";

const FAILS = "function fail(n) {\n  return null[n];\n}\n";

test("an uncaught error keeps the frames that a for…of leads to", () => {
  for (const source of ["[1]", "new Set([1])"]) {
    const files = { "a.js": `${FAILS}for (const a of ${source}) for (const b of "x") fail(a);\n` };
    const { frames, error } = json("graph a.js --json", files);
    assert.deepEqual([frames.map(({ name }) => name), error.line], [["Global", "fail"], 2]);
  }
});

test("an uncaught error still closes the program's own iterator", () => {
  const generator = 'function* one() {\n  try { yield 1; } finally { console.log("closed"); }\n}\n';
  const { status, output, error } = json("run a.js --json", {
    "a.js": `${FAILS}${generator}for (const a of one()) fail(a);\n`,
  });
  assert.deepEqual([status, output, error.line], ["threw", "closed\n", 2]);
});
