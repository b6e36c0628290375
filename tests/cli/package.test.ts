// The packed file, installed in an empty folder.

import assert from "node:assert/strict";
import { execFileSync, execSync } from "node:child_process";
import { join } from "node:path";
import { before, test } from "node:test";
import { packageProgram, root } from "../../scripts/shell.js";
import { save, scratch, serving } from "./rondo.ts";

const installed = join(scratch, "node_modules/rondo-playground");
const shell = (command, cwd = scratch) => execSync(command, { cwd, encoding: "utf8", stdio: "pipe" });

before(() => {
  const packed = shell(`npm pack --ignore-scripts --pack-destination "${scratch}"`, root).trim().split("\n").at(-1);
  save({ "package.json": '{ "type": "module" }', "a.js": "console.log([1, 2].map((n) => n * 2));" });
  shell(`npm install --offline --no-audit --no-fund ./${packed}`);
});

test("the command runs a program", () => assert.equal(shell("npx --no rondo run a.js"), "[ 2, 4 ]\n"));

test("the command serves the page and all that it names", () =>
  serving(
    "",
    async (url) => {
      const page = await (await fetch(url)).text();
      const script = await (await fetch(new URL(/src="(.+?\.js)"/.exec(page)[1], url))).text();
      await WebAssembly.compileStreaming(fetch(new URL(/assets\/rondo-\w+\.wasm/.exec(script)[0], url)));
    },
    { bin: join(installed, "dist/cli/rondo.js") },
  ));

const use = `
import { createLink, open, readLink } from "rondo-playground";
const session = await open("const list = [1];\\nconsole.log(list);");
const { output, stats } = session.edit("const list = [1];\\nconsole.log(list);\\nlist.push(2);");
const fields = session.graph().nodes[0]?.fields.length;
const { line } = session.view("moment", { step: 1 }).place ?? {};
const source = (await readLink(await createLink({ source: "a" }, "https://example.edu/")))?.source;
console.log(JSON.stringify([output, stats.executed < stats.steps, fields, line, session.picture("svg").slice(0, 4), source]));
session.close();
`;

test("the API opens, edits and draws", () => {
  save({ "use.js": use });
  assert.deepEqual(JSON.parse(shell("node use.js")), ["[ 1 ]\n", true, 2, 2, "<svg", "a"]);
});

test("the API's types accept right use and reject wrong use", () => {
  save({ "use.ts": `${use}// @ts-expect-error\nsession.view("moment", { line: 1 });\n` });
  const [node, ...tsc] = packageProgram("typescript", "tsc");
  const flags = ["--strict", "--noEmit", "--module", "nodenext", "--target", "es2022", "use.ts"];
  assert.equal(execFileSync(node, [...tsc, ...flags], { cwd: scratch, encoding: "utf8" }), "");
});
