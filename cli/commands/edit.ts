import type { Result } from "../../web/engine/headless.ts";
import type { Command } from "../command.ts";
import { Exit, exitFor } from "../failure.ts";
import { RUN_OPTIONS, readProgram } from "../program.ts";
import { print, printJson, reportEnd } from "../report.ts";
import { Runner } from "../runner.ts";

export const edit: Command = {
  name: "edit",
  summary: "Take the files as successive states of one buffer, and report what each update reused",
  files: "FILE...",
  options: RUN_OPTIONS,

  async run(call) {
    const programs = [];
    for (const file of call.files) programs.push(await readProgram(call, file));
    const runner = await Runner.start();
    const results = [];
    let exit: Exit = Exit.finished;
    for (const program of programs) {
      const result = await runner.run(program);
      exit = exitFor(result.status);
      if (call.has("json")) {
        results.push({ ...result, graph: runner.session.graph() });
      } else {
        print(`${program.name}: ${describe(result)}`);
        reportEnd(program, result);
      }
    }
    if (call.has("json")) printJson(results);
    return exit;
  },
};

function describe({ status, stats }: Result): string {
  const share = (part: number, whole: number) => `${part.toLocaleString("en")} of ${whole.toLocaleString("en")}`;
  const { parse, run } = stats.milliseconds;
  const parsed = `parsed ${share(stats.tokensParsed, stats.tokens)} tokens in ${parse.toFixed(1)} ms`;
  const executed = `executed ${share(stats.executed, stats.steps)} steps in ${run.toFixed(1)} ms`;
  return status === "syntax-error" ? `${status}; ${parsed}` : `${status}; ${parsed}; ${executed}`;
}
