import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { json, rondo } from "./rondo.ts";

const example = (name) => ({ [name]: readFileSync(new URL(`../../examples/${name}`, import.meta.url)) });

const GALLERY = [
  ["lost-update.js", ["105", "110", "115"], [{ name: "balance", lines: [7, 7] }]],
  ["lost-update-locked.js", ["115"], []],
  ["deadlock.js", ["deadlock", "35 65"], []],
  ["deadlock-ordered.js", ["35 65"], []],
  ["last-ticket.par", ["tickets = 0", "tickets = -1"], [6, 7].map((line) => ({ name: "tickets", lines: [line, 7] }))],
];

for (const [file, expected, expectedRaces] of GALLERY) {
  test(`explore finds the outcomes of ${file}, and run gives each again`, () => {
    const { complete, outcomes, races } = json(`explore ${file} --json`, example(file));
    const name = ({ status, output }) => (status === "finished" ? output.trim() : status);
    assert.deepEqual([complete, outcomes.map(name), races], [true, expected, expectedRaces]);
    const replayed = outcomes.map(({ schedule }) => json(`run ${file} --json --schedule=${schedule}`));
    assert.deepEqual(replayed.map(name), expected);
  });
}

test("the text names a schedule for a deadlock, whose run names the cycle", () => {
  const { status, stdout } = rondo("explore deadlock.js", example("deadlock.js"));
  assert.equal(status, 1);
  assert.match(stdout, /\| 35 65\n\n2 outcomes in \d+ states\. No schedule gives any other outcome\.\n$/);
  const run = rondo(`run deadlock.js ${stdout.match(/^Deadlocks with (\S+)/)[1]}`);
  assert.equal(run.status, 1);
  assert.match(
    run.stderr,
    /^deadlock\.js:9:3: Deadlock: thread 0\.1 waits on line 9 for lock food, which thread 0\.2 holds;/,
  );
});

test("a search that a budget ends says so", () => {
  const { status, stdout } = rondo("explore lost-update.js --max-states 3", example("lost-update.js"));
  assert.equal(status, 3);
  assert.match(stdout, /stopped at its limit on states, so there may be other outcomes/);
  const { complete, budget } = json("explore lost-update.js --max-states 3 --json");
  assert.deepEqual([complete, budget], [false, "states"]);
});

test("a program that does not parse has no outcomes", () => {
  const { status, stdout } = rondo("explore broken.js --json", { "broken.js": "par(" });
  const { complete, outcomes, error } = JSON.parse(stdout);
  assert.deepEqual([status, complete, outcomes, error.line], [1, false, [], 1]);
});

test("a text that is no schedule is refused", () => {
  const { status, stderr } = rondo("run lost-update.js --schedule=0.1,first", example("lost-update.js"));
  assert.equal(status, 2);
  assert.match(stderr, /"first" is not a turn of a schedule/);
});
