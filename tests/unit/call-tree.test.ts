// The call tree's model, on runs far too large to list.

import assert from "node:assert/strict";
import { test } from "node:test";
import { CallTree } from "../../web/panels/call-tree.ts";

const region = (id) => ({ id, label: id, firstStep: 0, hasChildren: true });

/** A tree in which every region has `width` children, with the path of the given indices revealed. */
function revealed(width, indices) {
  const fetched = [];
  const tree = new CallTree(async ({ parent, offset, limit }) => {
    const length = Math.min(limit, width - offset);
    fetched.push(length);
    return { regions: Array.from({ length }, (_, at) => region(`${parent ?? ""}/${offset + at}`)), total: width };
  });
  tree.reveal(indices.map((index, level) => ({ index, region: region(`/${indices.slice(0, level + 1).join("/")}`) })));
  return { tree, fetched };
}

test("among millions of turns, only the page around the step is fetched, and gaps count the rest", async () => {
  const { tree, fetched } = revealed(5_000_000, [3_000_000]);
  const rows = (await tree.rows()).filter(({ depth }) => depth === 0);
  assert.equal(rows.find(({ current }) => current).key, "/3000000");
  assert.equal(
    rows.reduce((sum, row) => sum + (row.count ?? 1), 0),
    5_000_000,
  );
  assert.deepEqual(fetched, [40, 40]);
});

test("a gap turns the page", async () => {
  const { tree } = revealed(100, []);
  const gap = (await tree.rows()).at(-1);
  tree.turnPage(gap.parent, gap.offset);
  assert.equal((await tree.rows())[1].key, "/40");
});

test("a deep recursion shows its innermost levels", async () => {
  const rows = await revealed(1, Array(1000).fill(0)).tree.rows();
  assert.deepEqual([rows[0].kind, rows[0].count], ["outer", 984]);
  assert.equal(rows.find(({ current }) => current).depth, 15);
});

test("a region that the learner closed hides its children", async () => {
  const { tree } = revealed(2, [1, 0]);
  tree.setOpen("/1", false);
  assert.deepEqual(
    (await tree.rows()).map(({ key }) => key),
    ["/0", "/1"],
  );
});
