import { readdirSync, readFileSync } from "node:fs";
import { getQuickJS } from "quickjs-emscripten";
import { compare, figure, geometricMean, type Suite, table, time, warmSessions } from "../suite.ts";

const folder = new URL("../programs/", import.meta.url);
/** Each program does work in proportion to `scale`. */
const load = (file: string, scale: number) => `const scale = ${scale};\n${readFileSync(new URL(file, folder), "utf8")}`;

export default {
  title: "Recording beside QuickJS",
  async measure() {
    const [quickJS, fresh] = [await getQuickJS(), await warmSessions()];
    const rows = [];
    for (const file of readdirSync(folder).filter((name) => name.includes(process.env.RONDO_PROGRAM ?? ""))) {
      const [small, large] = [load(file, 1), load(file, 10)];
      const [tenth, whole] = [fresh().edit(small), fresh().edit(large)];
      const recorded = (source: string) => () => {
        const { parse, run } = fresh().edit(source).stats.milliseconds;
        return parse + run;
      };
      const times = compare({
        small: recorded(small),
        rondo: recorded(large),
        quickJS() {
          const context = quickJS.newContext();
          const script = `let output = ""; const console = { log(value) { output += value + "\\n"; } };\n${large}\noutput`;
          const elapsed = time(() => {
            const output = context.unwrapResult(context.evalCode(script)).consume(context.getString);
            if (output !== whole.output) throw new Error(`${file}: ${whole.output} is not ${output}`);
          });
          context.dispose();
          return elapsed;
        },
      });
      rows.push({
        name: file.replace(".js", "").replace("-", " "),
        steps: whole.stats.steps,
        ...times,
        ratio: times.rondo / times.quickJS,
        bytes: whole.stats.traceBytes / whole.stats.steps,
        memoryGrowth: whole.stats.traceBytes / tenth.stats.traceBytes,
      });
    }
    const meanBytes = rows.reduce((sum, row) => sum + row.bytes, 0) / rows.length;
    return `The programs in \`bench/programs\`, from source text to the end of the run. Rondo records every step; quickjs-emscripten
records nothing. Both run in a warm WASM instance, in turns, and each figure is the median of 15. The last two columns
compare each program with itself at a tenth of the work.

${table(
  [
    "program",
    "steps",
    "Rondo, ms",
    "QuickJS, ms",
    "ratio",
    "history, bytes a step",
    "time for 10× the work",
    "history for 10× the work",
  ],
  rows.map((row) => [
    row.name,
    row.steps,
    row.rondo,
    row.quickJS,
    row.ratio,
    row.bytes,
    row.rondo / row.small,
    row.memoryGrowth,
  ]),
)}

The geometric mean of the ratios is **${figure(geometricMean(rows.map((row) => row.ratio)))}** (target: at most 2, and no
program over 4). The mean history is **${figure(meanBytes)} bytes a step** (target: at most 32). The target for ten times the
work is at most 12 times the time and memory.`;
  },
} satisfies Suite;
