import assert from "node:assert/strict";
import { test } from "node:test";
import { diff } from "../../web/engine/diff.ts";
import { seeded } from "./random.ts";

/** The old text with each edit written in as «removed→inserted», having checked that the edits are valid. */
function marked(before, after) {
  let [at, shown, applied] = [0, "", ""];
  for (const { from, to, insert } of diff(before, after)) {
    assert.ok(at <= from && from <= to && to <= before.length && (from < to || insert), "sorted and not empty");
    const [kept, removed] = [before.slice(at, from), before.slice(from, to)];
    assert.ok(kept.isWellFormed() && removed.isWellFormed() && insert.isWellFormed(), "surrogate pairs stay whole");
    shown += `${kept}«${removed}→${insert}»`;
    applied += kept + insert;
    at = to;
  }
  assert.equal(applied + before.slice(at), after);
  return shown + before.slice(at);
}

const cases = {
  "no change": "a;\n",
  "from nothing": "«→a;\n»",
  "to nothing": "«a;\n→»",
  "a whole token": "f(«3000→3010»);",
  "two tokens on a line": "f(«1→7», 2, «3→8»);",
  "distant lines": "a(«1→2»);\nb();\nc();\nd(«3→4»);\n",
  "a line like the next": "add(1);\n«→add(2);\n»add(3);\n",
  "a deleted line like the next": "add(1);\n«add(2);\n→»add(3);\n",
  "a first line like the next": "«→log(a());\n»log(b());\n",
  "a statement within a line": "add(1); «→add(2); »add(3);",
  "a block that ends like the one before": "if (a) {\n  x();\n}\n«→if (b) {\n  x();\n}\n»end(«1→2»);\n",
  "a block that starts like the next": "«→for (;;) {\n  a();\n}\n»for (;;) {\n  b();\n}\n",
  "an element": "[[1, 2], «→[1, 3], »[1, 4]]",
  "lines wrapped in a block": "«→if (a) {\n  »f();\n«→  »g();\n«→}\n»",
  "emoji that share a first half": 'f("«😀→😁»");',
};
for (const [name, expected] of Object.entries(cases)) {
  const side = (group) => expected.replace(/«(.*?)→(.*?)»/gs, group);
  test(name, () => assert.equal(marked(side("$1"), side("$2")), expected));
}

test("random texts give valid edits", () => {
  const random = seeded(1);
  const pieces = ["a", "b", "1", " ", "\n", "\r\n", "(", ")", "{\n", "}\n", ";", "😀", "😁", "𝒳", "é", "f(x);\n"];
  const some = (most) => Array.from({ length: random(most) }, () => pieces[random(pieces.length)]);
  for (let round = 0; round < 5000; round++) {
    const before = some(40);
    const after = [...before];
    for (let edits = random(5); edits > 0; edits--) after.splice(random(after.length + 1), random(4), ...some(4));
    marked(before.join(""), (round % 10 ? after : some(40)).join(""));
  }
});

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("");

test("thousands of scattered edits stay separate", () => {
  const program = (mark) => lines(9000, (i) => `add(${i}, ${i % 3 ? 0 : mark});\n`);
  assert.equal(marked(program(1), program(2)).split("«1→2»").length - 1, 3000);
});

test("large texts with nothing in common give valid edits", () => {
  const noise = (random) => lines(30_000, () => `${random(4)} ${random(4)};\n`);
  marked(noise(seeded(1)), noise(seeded(2)));
});
