import type { Command } from "../command.ts";
import { exitFor } from "../failure.ts";
import { RUN_OPTIONS, readProgram } from "../program.ts";
import { printJson, reportEnd } from "../report.ts";
import { Runner } from "../runner.ts";

export const run: Command = {
  name: "run",
  summary: "Print what the program prints",
  files: "FILE",
  options: RUN_OPTIONS,

  async run(call) {
    const [program, runner] = await Promise.all([readProgram(call), Runner.start()]);
    if (call.has("json")) {
      const result = await runner.run(program);
      printJson(result);
      return exitFor(result.status);
    }
    let written = 0;
    const writeNewOutput = () => {
      const { printed } = runner.session;
      let pending = "";
      for (const [index, { text, stream }] of printed.entries()) {
        if (index < written) continue;
        pending += text;
        if (printed[index + 1]?.stream === stream) continue;
        (stream === "out" ? process.stdout : process.stderr).write(pending);
        pending = "";
      }
      written = printed.length;
    };
    const result = await runner.run(program, writeNewOutput);
    writeNewOutput();
    return reportEnd(program, result);
  },
};
