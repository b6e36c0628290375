import type { Command } from "../command.ts";
import { Exit } from "../failure.ts";
import { PROGRAM_OPTIONS, readProgram } from "../program.ts";
import { print, printJson } from "../report.ts";
import { DEFAULT_PORT, serveSite } from "../server.ts";

export const serve: Command = {
  name: "serve",
  summary: "Serve the playground on this computer, opened on the file",
  files: "[FILE]",
  options: {
    port: { value: "N", help: `default: the first free one from ${DEFAULT_PORT}; 0 for any` },
    ...PROGRAM_OPTIONS,
  },

  async run(call) {
    const port = call.integer("port", 0, 65535);
    // Read now, so that a bad file is an error here and not in the browser.
    const first = call.files.length > 0 ? await readProgram(call) : undefined;
    const current = first && (async () => (call.file === "-" ? first : readProgram(call)));
    const url = await serveSite(port, current);
    if (call.has("json")) printJson({ url });
    else print(`Rondo is at ${url} (Ctrl+C stops it)`);
    return Exit.finished;
  },
};
