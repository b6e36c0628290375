import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { format } from "node:util";
import { runInNewContext } from "node:vm";
import { gallery, graphAt, sessionOn } from "./pictures.ts";

test("the index lists every example once, and describes it", () => {
  const files = readdirSync(new URL("../../examples", import.meta.url)).filter((file) => file !== "index.json");
  assert.deepEqual(gallery.map(({ file }) => file).sort(), files.sort());
  assert.ok(gallery.length >= 15);
  for (const { title, description, group } of gallery) assert.ok(title && description && group);
});

// Node has no threads and no block language.
const plain = gallery.filter(({ file, source }) => file.endsWith(".js") && !/\b(spawn|par)\(/.test(source));

for (const { file, source } of plain) {
  test(`${file} prints what Node prints, and fits a picture`, async () => {
    let expected = "";
    const log = (...values) => {
      expected += `${format(...values)}\n`;
    };
    runInNewContext(source, { console: { log } }, { microtaskMode: "afterEvaluate" });
    const session = await sessionOn(source);
    assert.equal(session.result.status, "finished");
    assert.equal(session.result.output, expected);
    assert.ok(graphAt(session).nodes.every((node) => node.kind !== "fold"));
  });
}
