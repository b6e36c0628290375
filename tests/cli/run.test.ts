import assert from "node:assert/strict";
import { test } from "node:test";
import { json, rondo, save, start } from "./rondo.ts";

const greeting = 'const word = "café €";\nconsole.log(word, word.length);\n';
const echo = 'for (let line; (line = prompt("next?")) !== null; ) console.log("<" + line + ">");\n';

const runs = {
  "a finished program": { source: greeting, stdout: "café € 6\n" },
  "an empty file": { source: "" },
  "the two streams": { source: 'console.error("e");\nconsole.log("o");', stdout: "o\n", stderr: /^e\n$/ },
  "an uncaught error": {
    source: 'console.log("before");\nconst node = null;\n\tnode.next;\n',
    status: 1,
    stdout: "before\n",
    stderr: /^a\.js:3:\d+: .*TypeError.*'next'.*\n {2}3 \| {3}node\.next;\n {4}\| {3,}\^+\n$/,
  },
  "a syntax error": {
    source: 'console.log("no");\nlet = = 1;',
    status: 1,
    stderr: /^a\.js:2:7: .*\n.*\n {4}\| {7}\^\n/,
  },
  "an error far along a line": {
    source: `${"1+".repeat(500)};`,
    status: 1,
    stderr: /\n {2}1 \| …(1\+){25};\n {4}\| {52}\^\n/,
  },
  "a limit": { source: "while (true) {}", flags: "--max-steps 1_000", status: 3, stderr: /^a\.js:1:\d+: .*step limit/ },
  "UTF-16 with Windows line ends": {
    source: Buffer.from(`\ufeff${greeting.replaceAll("\n", "\r\n")}`, "utf16le"),
    stdout: "café € 6\n",
  },
  "Windows-1252": {
    source: Buffer.from(greeting.replace("€", "\x80"), "latin1"),
    stdout: "café € 6\n",
    stderr: /read as Windows-1252/,
  },
  "prompt() reads standard input": { source: echo, input: "a\r\n\nlast", stdout: "<a>\n<>\n<last>\n" },
  "prompt() reads --input": { source: echo, flags: "--input given", input: "unread", stdout: "<given>\n" },
};
for (const [name, { source, flags = "", input, status = 0, stdout = "", stderr = /^$/ }] of Object.entries(runs)) {
  test(name, () => {
    const done = rondo(`run a.js ${flags}`, { "a.js": source }, input);
    assert.match(done.stderr, stderr);
    assert.deepEqual([done.status, done.stdout], [status, stdout]);
  });
}

test("a program on standard input", () =>
  assert.equal(rondo("run -", {}, "console.log(1, prompt());").stdout, "1 null\n"));

test("--json holds the outcome, and keeps the exit status", () => {
  const { status, stdout, stderr } = rondo("run a.js --json", {
    "a.js": "console.log(1);\nconsole.error(2);\nthrow 3;",
  });
  const result = JSON.parse(stdout);
  assert.deepEqual([status, stderr], [1, ""]);
  assert.deepEqual([result.status, result.output, result.errorOutput, result.error.line], ["threw", "1\n", "2\n", 3]);
  assert.equal(result.stats.executed, result.stats.steps);
});

test("the seed decides Math.random()", () => {
  const draw = (seed) => json(`run a.js --json --seed ${seed}`, { "a.js": "console.log(Math.random());" }).output;
  assert.equal(draw(1), draw(1));
  assert.notEqual(draw(1), draw(2));
});

test("a program that never calls prompt() does not wait for an open pipe", async () => {
  save({ "quiet.js": 'if (false) prompt();\nconsole.log("prompt");' });
  const { read, exited } = start("run quiet.js");
  assert.equal(await read(), "prompt\n");
  assert.deepEqual(await exited, [0, null]);
});

test("a dialogue: each answer follows its question, and the end needs no end of input", async () => {
  save({ "ask.js": 'console.log("name?");\nconsole.log("hello", prompt());\nconsole.log("bye", prompt());' });
  const { child, read, exited } = start("run ask.js");
  assert.equal(await read(), "name?\n");
  child.stdin.write("Ada\n");
  assert.equal(await read(), "hello Ada\n");
  child.stdin.write("now\n");
  assert.equal(await read(), "bye now\n");
  assert.deepEqual(await exited, [0, null]);
});
