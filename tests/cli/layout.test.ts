// The layout, on the graphs of real runs.

import assert from "node:assert/strict";
import { test } from "node:test";
import { flatten } from "../../web/layout/arrows/curve.ts";
import { routeArrows } from "../../web/layout/arrows/route.ts";
import { centre, contains, entersAt, grown } from "../../web/layout/geometry.ts";
import { boxesOf, layout } from "../../web/layout/layout.ts";
import { RectIndex } from "../../web/layout/rect-index.ts";
import { pinsById, pinsByPath } from "../../web/picture/portable-pins.ts";
import { seeded } from "../unit/random.ts";
import { gallery, graphAt, sessionOn } from "./pictures.ts";

const places = (placed) => boxesOf(placed).map(({ key, x, y }) => [key, x, y]);
const valueIn = (box) => box.cells[0].value;
const withValue = (placed, value) => [...placed.nodes.values()].find((box) => box.cells[0]?.value === `${value}`);
const follow = (placed, box, field) => placed.nodes.get(box.cells.find((cell) => cell.name === field).slot.ref);

function assertApart(placed, where = "") {
  assert.equal(placed.nodes.size, placed.graph.nodes.length, where);
  const index = new RectIndex();
  for (const box of boxesOf(placed)) {
    assert.ok([box.x, box.y].every(Number.isFinite) && box.width > 0 && box.height > 0, where);
    assert.equal(index.near(box).length, 0, `${where}: ${box.title} overlaps another box`);
    index.add(box);
  }
}

function assertArrowsGoAround(placed, where) {
  const boxes = boxesOf(placed);
  const arrows = routeArrows(placed);
  assert.equal(arrows.length, boxes.flatMap((box) => box.cells).filter(({ slot }) => slot.ref).length, where);
  for (const { from, cell, to, curve } of arrows.filter((arrow) => !arrow.tagged)) {
    // The first piece leads from the dot out of its own box.
    const points = flatten(curve.slice(3));
    const hit = boxes.find((box) => points.some((end, at) => entersAt(points[at - 1] ?? end, end, box, -1) <= 1));
    assert.ok(!hit, `${where}: ${from.title}.${cell.name} runs through ${hit?.title}`);
    assert.ok(contains(grown(to, 0.5), points.at(-1)), `${where}: ${from.title}.${cell.name} misses its target`);
  }
}

/** Steps through a run as a learner does, each layout following the one before. */
function* stepping(session, stride = 1) {
  let placed = null;
  for (let step = 0; step <= session.end; step += stride) {
    placed = layout(graphAt(session, step), placed);
    yield [placed, step];
  }
}

async function assertSoundThroughout(name, source) {
  const session = await sessionOn(source, { language: name.endsWith(".par") ? "par" : "javascript" });
  assert.ok(session.end > 0, name);
  for (const [placed, step] of stepping(session, Math.ceil(session.end / 60))) {
    const where = `${name} at step ${step}`;
    assertApart(placed, where);
    assertArrowsGoAround(placed, where);
    assert.deepEqual(places(layout(placed.graph, placed)), places(placed), `${where} does not hold still`);
  }
}

test("at every step of the gallery, boxes keep apart, arrows go around them, and nothing drifts", async () => {
  for (const { file, source } of gallery) await assertSoundThroughout(file, source);
});

test("the same holds while objects are wired together at random", async () => {
  for (let seed = 1; seed <= 10; seed++) {
    const random = seeded(seed);
    const pick = (...choices) => choices[random(choices.length)];
    const name = () => `v${random(5)}`;
    const value = () => pick(name(), name(), name(), "null", `${random(10 ** random(9))}`, '"日本語 text"');
    const fresh = () =>
      pick(
        `new Pair(${value()}, ${value()})`,
        `new Pair(${value()}, ${value()})`,
        `({ item: ${value()}, p: ${value()} })`,
        `[${value()}, ${value()}, ${value()}]`,
        `[[1, 2], [${value()}]]`,
        `new Map([[${value()}, ${value()}]])`,
        `((kept) => () => kept)(${value()})`,
      );
    const statement = () => pick(`${name()} = ${fresh()};`, `${name()}.${pick("p", "q")} = ${pick(name(), fresh())};`);
    const source = `class Pair { constructor(p, q) { this.p = p; this.q = q; } }
      let v0 = {}, v1 = {}, v2 = [], v3 = new Pair(), v4 = new Pair();
      ${Array.from({ length: 24 }, statement).join("\n")}`;
    await assertSoundThroughout(`seed ${seed}`, source);
  }
});

const list = (values) => `let head = null;
  for (const value of [${values}].reverse()) head = { value, next: head };`;
const growingList = (values) => `const head = { value: 0, next: null };
  let tail = head;
  for (const value of [${values}]) tail = tail.next = { value, next: null };`;
const tree = (keys) => `function add(node, key) {
    if (!node) return { key, left: null, right: null };
    if (key < node.key) node.left = add(node.left, key);
    else node.right = add(node.right, key);
    return node;
  }
  let root = null;
  for (const key of [${keys}]) root = add(root, key);`;
const KEYS = [50, 30, 70, 20, 40, 60, 80, 35, 65, 90];

const pictureOf = async (source) => layout(graphAt(await sessionOn(source)));

/** How far each object that survives the edit moves. */
async function moves(before, after) {
  const session = await sessionOn(before);
  const old = layout(graphAt(session));
  session.edit(after);
  const now = layout(graphAt(session), old);
  assertApart(now);
  const survivors = [...old.nodes.values()].filter((box) => now.nodes.has(box.key));
  assert.ok(survivors.length >= 3);
  return survivors.map(({ key, x, y, width }) => ({
    dx: now.nodes.get(key).x - x,
    dy: now.nodes.get(key).y - y,
    width,
  }));
}

for (const [name, before, after] of [
  ["a changed value", growingList([1, 2, 3]), growingList([1, 7, 3])],
  ["a wider value", growingList([1, 2, 3]), growingList([1, 1234567, 3])],
  ["a longer list", growingList([1, 2, 3]), growingList([1, 2, 3, 4])],
  ["a shorter list", growingList([1, 2, 3, 4]), growingList([1, 2, 3])],
  ["a new head", list([1, 2, 3]), `${list([1, 2, 3])}\nhead = { value: 0, next: head };`],
  ["an unrelated object", tree(KEYS), `const other = { a: [1, 2] };\n${tree(KEYS)}`],
  ["a wider frame", tree(KEYS), `${tree(KEYS)}\nconst aVeryLongNameIndeed = "and a long value too";`],
  ["a cursor", tree(KEYS), `${tree(KEYS)}\nlet cursor = root.left.right;`],
  ["a new smallest key", tree(KEYS), tree([...KEYS, 1])],
]) {
  test(`${name} moves nothing`, async () => {
    assert.deepEqual(
      (await moves(before, after)).filter(({ dx, dy }) => dx || dy),
      [],
    );
  });
}

test("a new leaf, wherever it goes, moves fewer than half the nodes, and by less than their width", async () => {
  for (const key of [25, 33, 45, 55, 68, 75, 85]) {
    const all = await moves(tree(KEYS), tree([...KEYS, key]));
    assert.ok(all.filter(({ dx }) => dx).length <= all.length / 2);
    assert.ok(all.every(({ dx, dy, width }) => Math.abs(dx) < width && Math.abs(dy) < width / 4));
  }
});

test("a rotation moves nodes only up and down, and only once", async () => {
  const built = await sessionOn(tree(KEYS));
  const session = await sessionOn(`${tree(KEYS)}
    let pivot = root.right;
    root.right = pivot.left;
    pivot.left = root;
    root = pivot;`);
  const pictures = [...stepping(session)].map(([placed]) => placed).slice(built.end);
  const along = (axis) => new Set(pictures.map((placed) => KEYS.map((key) => withValue(placed, key)[axis]).join()));
  assert.deepEqual([along("x").size, along("y").size], [1, 2]);
  assert.equal(withValue(pictures.at(-1), 70).y, withValue(pictures[0], 50).y);
});

test("a search tree reads in order from left to right, even when it is one long branch", async () => {
  for (const keys of [KEYS, [1, 2, 3, 4], [4, 3, 2, 1], [1, 9, 2, 8]]) {
    const placed = await pictureOf(tree(keys));
    const boxes = [...placed.nodes.values()].sort((a, b) => a.x - b.x);
    assert.deepEqual(boxes.map(valueIn), keys.toSorted((a, b) => a - b).map(String));
    for (const box of boxes)
      for (const side of ["left", "right"]) assert.ok((follow(placed, box, side)?.y ?? Infinity) > box.y);
  }
});

test("the rows of a grid line up, and so do a table's chains with their buckets", async () => {
  const grid = await pictureOf("const grid = [[1, 2, 3], [400, 5], [6, 7, 8]];");
  const rows = [...grid.nodes.values()].filter((box) => box.form === "gridRow");
  assert.deepEqual([rows.length, new Set(rows.map((row) => row.x + row.cells[1].x)).size], [3, 1]);

  const table = await pictureOf("const e = (v, n) => ({ v, n }); const t = [e(1, e(2, null)), null, e(3, null)];");
  const buckets = [...table.nodes.values()].find((box) => box.form === "column");
  assert.equal(withValue(table, 1).y, withValue(table, 2).y);
  assert.ok(Math.abs(centre(withValue(table, 3)).y - buckets.y - centre(buckets.cells[2]).y) <= 1);
});

test("a pinned box stays put, pushes aside what it covers, and leaves no trace when unpinned", async () => {
  const placed = await pictureOf(tree(KEYS));
  const { x, y } = withValue(placed, 70);
  const pinned = layout(placed.graph, placed, { [withValue(placed, 20).key]: { x: x + 5, y } });
  assert.deepEqual([withValue(pinned, 20).x, withValue(pinned, 20).y], [x + 5, y]);
  assertApart(pinned);
  assertArrowsGoAround(pinned, "pinned");
  assert.deepEqual(places(layout(placed.graph, pinned)), places(placed));
});

test("pins carry over to another session of the same text", async () => {
  const session = await sessionOn("let unrelated = [1];");
  session.edit(tree(KEYS));
  const [here, there] = [layout(graphAt(session)), await pictureOf(tree(KEYS))];
  const carried = pinsById(there.graph, pinsByPath(here.graph, { [withValue(here, 35).key]: { x: 1, y: 2 } }));
  assert.deepEqual(carried, { [withValue(there, 35).key]: { x: 1, y: 2 } });
});

for (const [name, source] of [
  ["list", "let a = null; for (let i = 0; i < 15000; i++) a = { next: a };"],
  ["one-sided tree", "let a = null; for (let i = 0; i < 15000; i++) a = { i, left: a, right: null };"],
  ["nest of arrays", "let a = []; for (let i = 0; i < 15000; i++) a = [a];"],
  ["array of objects", "const a = []; for (let i = 0; i < 15000; i++) a.push({ i });"],
]) {
  test(`an unfolded ${name} of 15,000 is laid out`, async () => {
    const session = await sessionOn(source);
    const placed = layout(graphAt(session, session.end, null));
    assert.ok(placed.nodes.size >= 15000);
    assertApart(placed);
  });
}
