// Which moment the page shows for a cursor: the editor's reading of the line, resolved by the real engine.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { ensureSyntaxTree } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { LANGUAGES } from "../../web/editor/languages.ts";
import { cursorOf } from "../../web/editor/targets.ts";
import { loadEngine } from "../../web/engine/load.ts";
import { DEFAULT_SETTINGS } from "../../web/engine/protocol.ts";
import { gatherScene } from "../../web/engine/scene.ts";

const wasm = new WebAssembly.Module(readFileSync(new URL("../../wasm/pkg/rondo.wasm", import.meta.url)));

/** The variables that hold numbers, for the cursor at `|`. */
async function shown(marked, language = "javascript") {
  const doc = marked.replace("|", "");
  const engine = await loadEngine(wasm);
  engine.configure({ ...DEFAULT_SETTINGS, language });
  engine.edit([{ from: 0, to: 0, insert: doc }]);
  let report = null;
  while (!report) report = engine.advance(10_000);
  const editor = EditorState.create({
    doc,
    selection: { anchor: marked.indexOf("|") },
    extensions: LANGUAGES[language],
  });
  ensureSyntaxTree(editor, doc.length, 60_000);
  const focus = { kind: "cursor", ...cursorOf(editor), visit: null, context: null };
  const { graph } = gatherScene(engine, report, { serial: 0, focus, fold: null, summaryLine: null, shownStep: 0 });
  const slots = graph.frames.flatMap(({ variables }) => variables).filter(({ value }) => /^-?\d+$/.test(value));
  return slots.map(({ name, value }) => `${name}=${value}`).join(" ");
}

const LOOP = (body, tail = "") => `let a = 0;\nfor (let i = 0; i < 3; i++) {\n${body}\n}${tail}\na = 99;`;
const CALL = (header, body) => `let a = 0;\n${header}\n${body}\n}\nf(1);\nf(2);\na = 99;`;

const CASES = {
  "a line": ["let a = 1;\n|a = 2;\na = 3;", "a=2"],
  "a blank line": ["let a = 1;\n|\na = 2;", "a=1"],
  "a comment": ["let a = 1;\n// note|\na = 2;", "a=1"],
  "a comment above everything": ["// note|\nlet a = 1;\na = 2;", "a=2"],
  "the last line, before its timer": ["let a = 1;\nsetTimeout(() => a++);|\n", "a=1"],
  "below the last line": ["let a = 1;\nsetTimeout(() => a++);\n|", "a=2"],
  "the last line of a loop's body": [LOOP("a += i;|"), "a=3 i=2"],
  "a blank line that ends a loop's body": [LOOP("a += i;\n|"), "a=3 i=2"],
  "a blank line that starts a loop's body": [LOOP("|\na += i;"), "a=1 i=2"],
  "a loop's closing brace": [LOOP("a += i;", "|"), "a=3"],
  "a blank line after a loop": [LOOP("a += i;", "\n|"), "a=3"],
  "a blank line after a branch": ["let a = 1;\nif (a) {\na = 2;\na = 3;\n}\n|\na = 4;", "a=3"],
  "a branch never taken": ["let a = 1;\nif (a > 5) {\na = 2;|\n} else {\na = 3;\n}", "a=1"],
  "the middle of a long literal": ["let a = [\n1,|\n2,\n].length;\na = 9;", "a=2"],
  "a function's header": [CALL("function f(n) {|", "a += n;"), "a=1 n=2"],
  "the header of a function that starts with a loop": [CALL("function f(n) {|", "while (n) n--;"), "a=0 n=2"],
  "an arrow function's header": [CALL("const f = (n) => {|", "a += n;"), "a=1 n=2"],
  "an empty function": [CALL("function f(n) {", "|"), "a=0 n=2"],
  "a blank line that ends a function": [CALL("function f(n) {", "a += n;\n|"), "a=3 n=2"],
  "a return": [CALL("function f(n) {", "return n * 5;|"), "a=0 n=2 return=10"],
  "a function never called": ["let a = 1;\nfunction f() {\na = 2;|\n}\na = 3;", "a=3"],
  "between two methods": ["let a = 1;\nclass A {\nf() {}\n|\ng() {}\n}\na = 3;", "a=3"],
  "a line after an error": ["let a = 1;\na = 2;\nmissing();\na = 3;\na = 4;|", "a=2"],
  "a line that throws, in a call from a loop": [
    "function f(n) {\nlet b = 2;\nmissing;|\n}\nfor (const a of [1]) f(5);",
    "a=1 n=5 b=2",
  ],
  "a blank line in the block language": ["begin b1\nvar x;\nx = 1;\n|\nx = 2;\nremove x;\nend", "x=1", "par"],
};

for (const [name, [marked, expected, language]] of Object.entries(CASES)) {
  test(`the cursor on ${name}`, async () => assert.equal(await shown(marked, language), expected));
}
