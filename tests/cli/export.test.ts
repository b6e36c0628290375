// Mermaid and SVG need a browser to be read; tests/browser/picture.spec.ts does that.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { toDot } from "../../web/picture/export/dot.ts";
import { outlineOf } from "../../web/picture/outline.ts";
import { AWKWARD_PROGRAM, AWKWARD_TEXTS } from "../browser/awkward.ts";
import { gallery, graphAt, sessionOn } from "./pictures.ts";

const skip = spawnSync("dot", ["-V"]).error && "Graphviz is not installed";

async function throughGraphviz(source) {
  const graph = graphAt(await sessionOn(source));
  const { stdout, stderr, status } = spawnSync("dot", ["-Tjson"], { input: toDot(graph), encoding: "utf8" });
  assert.deepEqual([status, stderr], [0, ""]);
  return { graph, drawing: JSON.parse(stdout) };
}

test("Graphviz draws every object and reference of the gallery", { skip }, async () => {
  for (const { source } of gallery.filter(({ file }) => file.endsWith(".js"))) {
    const { graph, drawing } = await throughGraphviz(source);
    const slots = [...graph.frames.flatMap((it) => it.variables), ...graph.nodes.flatMap((it) => it.fields)];
    assert.equal(drawing.objects.filter((it) => it.pos).length, graph.frames.length + graph.nodes.length);
    assert.equal(drawing.edges?.filter((it) => it.style !== "invis").length ?? 0, slots.filter((it) => it.ref).length);
  }
});

test("Graphviz shows the learner's text as it is", { skip }, async () => {
  const { drawing } = await throughGraphviz(AWKWARD_PROGRAM);
  const drawn = drawing.objects.flatMap((it) => it._ldraw_ ?? []).map((operation) => operation.text);
  for (const text of AWKWARD_TEXTS) assert.ok(drawn.includes(text), text);
});

test("the outline names shapes, references and what changed", async () => {
  const session = await sessionOn(`const list = { v: 1, next: { v: 2, next: null } };
    list.v = "one";`);
  assert.deepEqual(
    outlineOf(graphAt(session)).map(({ heading, slots }) => [heading, ...slots]),
    [
      ["Frame Global", "list points to Object 1"],
      ["Object 1 (head of a list of 2)", "v is 'one' (changed)", "next points to Object 2"],
      ["Object 2", "v is 2", "next is null"],
    ],
  );
});
