import { NoSuchMoment, PICTURE_FORMATS } from "../../web/api/session.ts";
import { didStart } from "../../web/engine/scene.ts";
import type { Command } from "../command.ts";
import { Failure } from "../failure.ts";
import { RUN_OPTIONS, readProgram } from "../program.ts";
import { print, printJson, reportEnd } from "../report.ts";
import { Runner } from "../runner.ts";

const FORMATS = [...PICTURE_FORMATS, "json"] as const;

export const graph: Command = {
  name: "graph",
  summary: "Draw the variables and objects at the end of the run, or at a line",
  files: "FILE",
  options: {
    line: { value: "N", help: "just after line N has run" },
    visit: { value: "K", help: "the K-th run of that line (default: the last)" },
    step: { value: "N", help: "at step N of the timeline" },
    format: { value: FORMATS.join("|"), help: "default svg" },
    theme: { value: "light|dark", help: "the colours of an SVG" },
    objects: { value: "N", help: "about how many objects a picture shows before it folds the rest" },
    ...RUN_OPTIONS,
  },

  async run(call) {
    const format = call.format(FORMATS);
    if (call.has("visit") && !call.has("line")) throw new Failure("--visit needs --line.");
    if (call.has("step") && call.has("line")) throw new Failure("Give either --step or --line.");
    const when = { line: call.integer("line", 1), visit: call.integer("visit", 1), step: call.integer("step", 0) };
    const look = { theme: call.choice("theme", ["light", "dark"]), objects: call.integer("objects", 1) };

    const [program, runner] = await Promise.all([readProgram(call), Runner.start()]);
    const result = await runner.run(program);
    const { status, error } = result;
    const exit = reportEnd(program, result);
    try {
      if (format === "json") {
        const graph = didStart(result) ? runner.session.graph(when) : { frames: [], nodes: [] };
        printJson({ ...graph, ...(error && { status, error }) });
      } else if (didStart(result)) {
        print(runner.session.picture(format, { ...when, ...look }));
      }
    } catch (problem) {
      throw problem instanceof NoSuchMoment ? new Failure(problem.message, error ? exit : undefined) : problem;
    }
    return exit;
  },
};
