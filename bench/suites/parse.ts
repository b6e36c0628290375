import { type Tree, TreeFragment } from "@lezer/common";
import { parser } from "@lezer/javascript";
import { DEFAULT_SETTINGS, type Edit, type Engine } from "../../web/engine/protocol.ts";
import { compare, type Suite, table, time, warmEngines } from "../suite.ts";

const LINES_PER_PART = 20;
const KEYSTROKES = 100;

const part = (n: number) => `class Queue${n} {
  #items = [];
  push(item, priority = ${n}) {
    this.#items.push({ item, priority });
    return this.#items.length;
  }
}

// Sums the keys that are below a limit.
function sumBelow${n}(node, limit) {
  let total = 0;
  for (const stack = [node]; stack.length > 0; ) {
    const { key, left, right } = stack.pop();
    if (key < limit * 100) total += key;
    else console.log(\`skipped \${key}\`, "in part ${n}");
    stack.push(...[left, right].filter((child) => child !== null));
  }
  return total;
}

`;

interface Parser {
  edit(edit: Edit, text: string): void;
}

function rondo(engine: Engine): Parser {
  engine.configure(DEFAULT_SETTINGS);
  return {
    edit(edit) {
      const [problem] = engine.edit([edit]);
      if (problem) throw new Error(problem.message);
    },
  };
}

function lezer(): Parser {
  let fragments: readonly TreeFragment[] = [];
  return {
    edit({ from, to, insert }, text) {
      const change = { fromA: from, toA: to, fromB: from, toB: from + insert.length };
      fragments = TreeFragment.applyChanges(fragments, [change]);
      const tree: Tree = parser.parse(text, fragments);
      fragments = TreeFragment.addTree(tree, fragments);
    },
  };
}

async function measureAt(lines: number) {
  const newEngine = await warmEngines();
  const source = Array.from({ length: lines / LINES_PER_PART }, (_, n) => part(n)).join("");
  const paste = (subject: Parser) => time(() => subject.edit({ from: 0, to: 0, insert: source }, source));
  const full = compare({ rondo: () => paste(rondo(newEngine())), lezer: () => paste(lezer()) });

  // A digit is typed in the middle of the text, and deleted again.
  const at = source.indexOf("100)", source.length / 2);
  const longer = [source.slice(0, at), "7", source.slice(at)].join("");
  const type = (subject: Parser) => {
    paste(subject);
    const keystrokes = () => {
      for (let count = 0; count < KEYSTROKES; count += 2) {
        subject.edit({ from: at, to: at, insert: "7" }, longer);
        subject.edit({ from: at, to: at + 1, insert: "" }, source);
      }
    };
    return () => time(keystrokes) / KEYSTROKES;
  };
  const again = compare({ rondo: type(rondo(newEngine())), lezer: type(lezer()) });
  return { full, again };
}

export default {
  title: "Parsing",
  async measure() {
    const [small, large] = [await measureAt(2_000), await measureAt(20_000)];
    const row = (name: string, times: Record<"rondo" | "lezer", number>) => [
      name,
      times.rondo,
      times.lezer,
      times.rondo / times.lezer,
    ];
    const growth = (large.again.rondo / small.again.rondo).toFixed(1);
    return `The WASM engine's \`edit\` beside @lezer/javascript with its tree fragments, on generated classes and functions.
Rondo's time includes node ids, scopes, early errors and lowering; Lezer builds only a tree. Both are warm, and each
figure is the median of 15 rounds. The targets are a full parse in half of Lezer's time, and a reparse that is no slower than Lezer's and at most
twice as slow at ten times the size.

${table(
  ["parse", "Rondo, ms", "Lezer, ms", "ratio"],
  [
    row("all of 2,000 lines", small.full),
    row("all of 20,000 lines", large.full),
    row("after one character, 2,000 lines", small.again),
    row("after one character, 20,000 lines", large.again),
  ],
)}

At ten times the size, Rondo's reparse takes ${growth} times as long.`;
  },
} satisfies Suite;
