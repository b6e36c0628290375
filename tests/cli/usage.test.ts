import assert from "node:assert/strict";
import { test } from "node:test";
import { version } from "../../package.json";
import { rondo } from "./rondo.ts";

const files = { "a.js": "let a = 1;\n// nothing\n", "a.docx": "PK\x03\x04" };

const wrongUses = {
  "": /Usage: rondo COMMAND/,
  rnu: /not one of the commands serve, run/,
  "a.js": /rondo run a\.js/,
  run: /needs a file/,
  "run a.js a.js": /takes one file/,
  "run missing.js": /missing\.js does not exist/,
  "run .": /is a folder/,
  "run a.docx": /a\.docx is a ZIP archive or an office document/,
  "run a.js --sead 1": /no option --sead/,
  "run a.js --seed": /--seed needs a value/,
  "run a.js --seed 1.5": /--seed must be a whole number/,
  "run a.js --max-steps 0": /--max-steps must be a whole number from 1/,
  "run a.js --encoding klingon": /no encoding "klingon"/,
  "graph a.js --format png": /one of svg, dot, mermaid, json/,
  "graph a.js --visit 2": /--visit needs --line/,
  "graph a.js --line 9": /line 9/,
  "graph a.js --line 1 --visit 2": /line 1 ran once/,
  "graph a.js --step 99": /no step 99/,
  "link a.js --base example.edu": /whole address/,
  "serve missing.js": /does not exist/,
  "serve --port 70000": /--port must be/,
};
for (const [line, message] of Object.entries(wrongUses)) {
  test(`rondo ${line}`, () => {
    const { status, stdout, stderr } = rondo(line, files);
    assert.match(stderr, message);
    assert.deepEqual([status, stdout], [2, ""]);
  });
}

test("with --json, even a wrong use prints one JSON value", () => {
  assert.match(JSON.parse(rondo("run missing.js --json").stdout).error.message, /does not exist/);
});

test("--version", () => assert.deepEqual(rondo("--version"), { status: 0, stdout: `${version}\n`, stderr: "" }));

test("--help lists the commands, and a command's options", () => {
  assert.match(rondo("--help").stdout, /^ {2}graph FILE +Draw/m);
  assert.match(rondo("graph --help").stdout, /^ {2}--visit K +the K-th run/m);
});
