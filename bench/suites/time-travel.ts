import type { HeadlessSession } from "../../web/engine/headless.ts";
import type { Move } from "../../web/engine/protocol.ts";
import { defaultFold } from "../../web/picture/folding.ts";
import { median, newSession, type Suite, table, time } from "../suite.ts";

const STEPS = 5_000_000;
const SAMPLES = 30;

/** Each runs until the step limit. `line` is its busiest. */
const PROGRAMS = [
  {
    name: "a loop over global variables",
    line: 3,
    source: `let sum = 0;
for (let i = 0; ; i++) {
  sum += i % 7;
}`,
  },
  {
    name: "recursion",
    line: 2,
    source: `function fib(n) {
  if (n < 2) return n;
  return fib(n - 1) + fib(n - 2);
}
fib(40);`,
  },
  {
    name: "bubble sort of 3,000 numbers",
    line: 5,
    source: `function sort(a) {
  for (let end = a.length; end > 1; end--) {
    for (let i = 1; i < end; i++) {
      if (a[i - 1] > a[i]) {
        [a[i - 1], a[i]] = [a[i], a[i - 1]];
      }
    }
  }
}
sort(Array.from({ length: 3000 }, () => Math.random()));`,
  },
  {
    name: "a search tree of 5,000 keys",
    line: 3,
    source: `class Node { constructor(key) { this.key = key; this.left = this.right = null; this.count = 0; } }
function add(node, key) {
  if (!node) return new Node(key);
  if (key < node.key) node.left = add(node.left, key);
  else if (key > node.key) node.right = add(node.right, key);
  else node.count++;
  return node;
}
let root = null;
for (;;) root = add(root, Math.floor(Math.random() * 5000));`,
  },
];

function show(session: HeadlessSession, step: number): void {
  session.view("moment", { step });
  session.view("graph", { step, fold: defaultFold });
}

async function measureProgram({ name, line, source }: (typeof PROGRAMS)[number]) {
  const session = await newSession();
  const end = session.edit(source, { maxSteps: STEPS }).stats.steps;
  // Multiples of the golden ratio spread evenly, and each lies far from the one before.
  const spread = (index: number) => Math.floor(((index * 0.618034) % 1) * end);
  const sampled = (action: (index: number) => void) => {
    const times = Array.from({ length: 2 * SAMPLES }, (_, index) => time(() => action(index)));
    return median(times.slice(SAMPLES));
  };
  const out = (step: number): Move => ({ step, direction: "back", by: "out", breakpoints: [], watchpoints: [] });
  const row = [
    name,
    sampled((index) => show(session, end - index)),
    sampled((index) => show(session, spread(index))),
    sampled((index) => show(session, index % 2 ? end : 0)),
    sampled((index) => session.view("move", out(spread(index)))),
    sampled((index) => session.view("visit", { line, visit: null, near: spread(index) })),
    sampled((index) => session.view("regionPath", { step: spread(index) })),
    sampled((index) => session.view("inlineValues", { step: end - index })),
  ];
  session.close();
  return row;
}

export default {
  title: "Time travel",
  async measure() {
    const rows = [];
    for (const program of PROGRAMS) rows.push(await measureProgram(program));
    return `Each program is stopped after ${STEPS.toLocaleString("en")} steps. The figures are milliseconds, each the median of ${SAMPLES}.
The first three include building the folded graph and handing it to JavaScript, and their target is 16. The longest jump goes from
one end of the run to the other. The other columns are single views.

${table(["program", "step back", "jump", "longest jump", "step out", "visit of a line", "call tree path", "inline values"], rows)}`;
  },
} satisfies Suite;
