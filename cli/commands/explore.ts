import type { Exploration, Outcome } from "../../web/engine/protocol.ts";
import { didStart } from "../../web/engine/scene.ts";
import { linesOf, outcomeTitle, verdict } from "../../web/engine/thread-wording.ts";
import { countOf } from "../../web/state/wording.ts";
import type { Command } from "../command.ts";
import { Exit } from "../failure.ts";
import { RUN_OPTIONS, readProgram } from "../program.ts";
import { print, printJson, reportEnd } from "../report.ts";
import { Runner } from "../runner.ts";

const { schedule: _, ...SEARCH_OPTIONS } = RUN_OPTIONS;

export const explore: Command = {
  name: "explore",
  summary: "List every distinct outcome of a program with threads, each with a schedule that gives it",
  files: "FILE",
  options: { "max-states": { value: "N", help: "stop after this many states (default 250000)" }, ...SEARCH_OPTIONS },

  async run(call) {
    const maxStates = call.integer("max-states", 1);
    const [program, runner] = await Promise.all([readProgram(call), Runner.start()]);
    const result = await runner.run(program);
    if (!didStart(result)) {
      const { status, error } = result;
      if (call.has("json")) printJson({ complete: false, outcomes: [], races: [], status, error });
      return reportEnd(program, result);
    }
    const onProgress = process.stderr.isTTY ? (found: Exploration) => showProgress(counts(found)) : undefined;
    const found = runner.session.explore({ maxStates, onProgress });
    if (onProgress) showProgress("");
    const { complete, budget, states, outcomes, races } = found;
    if (call.has("json")) printJson({ complete, budget, states, outcomes, races });
    else print(describe(found));
    if (outcomes.some(({ status }) => status === "threw" || status === "deadlock")) return Exit.programFailed;
    return complete && outcomes.every(({ status }) => status === "finished") ? Exit.finished : Exit.limit;
  },
};

const showProgress = (text: string) => process.stderr.write(`\r\x1b[K${text}`);

const counts = ({ outcomeTotal, states }: Exploration) =>
  `${countOf(outcomeTotal, "outcome")} in ${countOf(states, "state")}.`;

function describeOutcome(outcome: Outcome): string {
  const { output, detail, schedule } = outcome;
  const title = `${outcomeTitle(outcome)}${schedule && ` with --schedule=${schedule}`}`;
  const printed = output ? output.replace(/\n$/, "").split("\n") : [];
  return [title, ...printed.map((line) => `  | ${line}`), ...(detail ? [`  ${detail}`] : [])].join("\n");
}

function describe(found: Exploration): string {
  const races = found.races.map(({ name, lines }) => `Race on ${name}: ${linesOf(lines)}`).join("\n");
  return [...found.outcomes.map(describeOutcome), races, `${counts(found)} ${verdict(found)}`]
    .filter(Boolean)
    .join("\n\n");
}
