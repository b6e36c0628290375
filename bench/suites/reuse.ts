import { type Panel, plot } from "../plot.ts";
import { relabel, type Structure } from "../relabel.ts";
import { compare, figure, type Suite, table, warmSessions } from "../suite.ts";

const SIZES = [500, 5_000, 20_000];
const STRUCTURES: Record<Structure, string> = { list: "list", avl: "AVL tree" };
const TITLE = "The time of an update, as a share of a fresh recorded run";

export default {
  title: "What an edit costs",
  async measure(illustrate) {
    const fresh = await warmSessions();
    const measureEdit = (structure: Structure, size: number, changed: number, sums: number) => {
      const [before, after] = relabel(structure, size, changed, sums);
      let executed = 0;
      const total = ({ parse, run }: { parse: number; run: number }) => parse + run;
      const times = compare(
        {
          fresh: () => total(fresh().edit(after).stats.milliseconds),
          update() {
            const session = fresh();
            session.edit(before);
            const { stats } = session.edit(after);
            executed = (100 * stats.executed) / stats.steps;
            return total(stats.milliseconds);
          },
        },
        { rounds: 9, warmUp: size === SIZES[0] ? 10 : 1 },
      );
      return { size, changed, sums, executed, ...times, percent: (100 * times.update) / times.fresh };
    };

    const [byChanged, bySums, rows]: [Panel[], Panel[], (string | number)[][]] = [[], [], []];
    for (const [structure, title] of Object.entries(STRUCTURES) as [Structure, string][]) {
      const changedPanel: Panel = { title: `${title}, 5 sums`, xLabel: "keys changed", lines: [] };
      const sumsPanel: Panel = { title: `${title}, 10 keys changed`, xLabel: "sums", lines: [] };
      for (const size of SIZES) {
        const varied = [];
        const summed = [];
        for (const changed of [1, 10, 100, 1000].filter((count) => count < size).concat(size)) {
          varied.push(measureEdit(structure, size, changed, 5));
        }
        for (const sums of [1, 5, 25]) summed.push(measureEdit(structure, size, 10, sums));
        const name = `${figure(size)} keys`;
        changedPanel.lines.push({ name, points: varied.map(({ changed, percent }) => [changed, percent]) });
        sumsPanel.lines.push({ name, points: summed.map(({ sums, percent }) => [sums, percent]) });
        for (const result of varied.filter(({ changed }) => changed === 10 || changed === size)) {
          rows.push([title, size, result.changed, result.executed, result.fresh, result.update, result.percent]);
        }
      }
      byChanged.push(changedPanel);
      bySums.push(sumsPanel);
    }
    return `A program fills a list or an AVL tree and then sums its keys five times (\`bench/relabel.ts\`). The edit inserts a line
that gives the last keys another label. Both times include parsing and compiling, and each is the median of 9.

${table(["structure", "keys", "changed", "steps executed, %", "fresh run, ms", "update, ms", "update, % of fresh"], rows)}

The targets are 5% with 10 of 20,000 keys changed, and at most 130% with all of them changed.

![${TITLE}](${illustrate("reuse.svg", plot(TITLE, [...byChanged, ...bySums]))})`;
  },
} satisfies Suite;
