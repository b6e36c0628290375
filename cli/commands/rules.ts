import { NoSuchRule } from "../../web/api/session.ts";
import { asJson } from "../../web/rules/difference.ts";
import { toMarkdown } from "../../web/rules/markdown.ts";
import type { Command } from "../command.ts";
import { Failure } from "../failure.ts";
import { RUN_OPTIONS, readProgram } from "../program.ts";
import { print, printJson, reportEnd } from "../report.ts";
import { Runner } from "../runner.ts";

const FORMATS = ["markdown", "json"] as const;
const DEFAULT_LIMIT = 10_000;

export const rules: Command = {
  name: "rules",
  summary: "List the applications of chosen rules, with the state before and after",
  files: "FILE",
  options: {
    only: { value: "A,B", help: "the rules to show (default: all)" },
    format: { value: FORMATS.join("|"), help: "default markdown, with Mermaid diagrams" },
    chain: { help: "join the diagrams in one chain" },
    skip: { value: "N", help: "leave out the first N applications" },
    limit: { value: "N", help: `show no more than N (default ${DEFAULT_LIMIT})` },
    ...RUN_OPTIONS,
  },

  async run(call) {
    const format = call.format(FORMATS);
    const wanted = {
      only: call.list("only"),
      offset: call.integer("skip", 0),
      limit: call.integer("limit", 0) ?? DEFAULT_LIMIT,
    };
    const [program, runner] = await Promise.all([readProgram(call), Runner.start()]);
    const result = await runner.run(program);
    try {
      const excerpt = runner.session.rules(wanted);
      const { total, chosen } = excerpt;
      const { status, error } = result;
      if (format === "json") {
        const applications = excerpt.applications.map(({ rule, step, place, thread, before, after }) => {
          return { rule, step, line: place?.line ?? 1, thread, before: asJson(before), after: asJson(after) };
        });
        printJson({ total, chosen, applications, ...(error && { status, error }) });
      } else if (status !== "syntax-error") {
        print(toMarkdown(excerpt, call.has("chain")));
      }
      if (!call.has("limit") && chosen - (wanted.offset ?? 0) > DEFAULT_LIMIT) {
        console.error(`rondo: showing ${DEFAULT_LIMIT} of ${chosen} applications; see --skip and --limit.`);
      }
    } catch (problem) {
      throw problem instanceof NoSuchRule ? new Failure(problem.message) : problem;
    }
    return reportEnd(program, result);
  },
};
