// The tables of docs/architecture.md list the modules in order, and each may import only those before it.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { test } from "node:test";

const root = new URL("../../", import.meta.url);
const read = (path: string) => readFileSync(new URL(path, root), "utf8");
const moduleOf = (path: string) => path.split(/[/.]/)[0];

function wrongImports(folder: string, ending: string, importsOf: (text: string, file: string) => string[]) {
  const table = read("docs/architecture.md").split(`| \`${folder}\` |`)[1].split("\n\n")[0];
  const order = [...table.matchAll(/^\| (`.*?) \|/gm)].flatMap(([, cell]) => cell.match(/\w+/g));
  const files = readdirSync(new URL(folder, root), { recursive: true }).map((file) => file.replaceAll("\\", "/"));
  const sources = files.filter((file) => file.endsWith(ending) && file !== "lib.rs" && !file.endsWith(".d.ts"));
  assert.deepEqual(order.toSorted(), [...new Set(sources.map(moduleOf))].sort());
  return sources.flatMap((file) =>
    importsOf(read(folder + file), file)
      .filter((imported) => order.indexOf(imported) > order.indexOf(moduleOf(file)))
      .map((imported) => `${file} imports ${imported}`),
  );
}

test("the core's imports run one way", () => {
  const importsOf = (text: string) => [...text.matchAll(/crate::(\w+)/g)].map(([, name]) => name);
  assert.deepEqual(wrongImports("core/src/", ".rs", importsOf), []);
});

test("the shell's imports run one way", () => {
  const importsOf = (text: string, file: string) =>
    [...text.matchAll(/from "(\..*?)"/g)].map(([, path]) => moduleOf(posix.join(posix.dirname(file), path)));
  assert.deepEqual(wrongImports("web/", ".ts", importsOf), []);
});
