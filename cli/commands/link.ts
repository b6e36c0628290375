import { createLink, LinkError } from "../../web/share/link.ts";
import type { Command } from "../command.ts";
import { Exit, Failure } from "../failure.ts";
import { PROGRAM_OPTIONS, readProgram } from "../program.ts";
import { print, printJson } from "../report.ts";
import { addressOf, DEFAULT_PORT } from "../server.ts";

export const link: Command = {
  name: "link",
  summary: "Print a permalink that holds the program",
  files: "FILE",
  options: {
    base: { value: "URL", help: "where the playground is hosted (default: $RONDO_BASE, else where serve puts it)" },
    step: { value: "N", help: "open at step N of the timeline" },
    panel: { value: "NAME", help: "open this side panel" },
    rules: { value: "A,B", help: "choose these rules in the rule view" },
    ...PROGRAM_OPTIONS,
  },

  async run(call) {
    const base = call.text("base") ?? (process.env.RONDO_BASE || addressOf(DEFAULT_PORT));
    if (!/^https?:\/\//i.test(base) || !URL.canParse(base)) {
      throw new Failure(`The base must be a whole address, such as https://example.edu/rondo/, not "${base}".`);
    }
    const place = { step: call.integer("step", 0), panel: call.text("panel"), rules: call.list("rules") };
    const { source, settings } = await readProgram(call);
    const url = await createLink({ source, ...settings, ...place }, base).catch((error) => {
      throw error instanceof LinkError ? new Failure(error.message, Exit.limit) : error;
    });
    if (call.has("json")) printJson({ url });
    else print(url);
    return Exit.finished;
  },
};
