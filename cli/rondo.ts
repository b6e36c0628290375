#!/usr/bin/env node
// The `rondo` command: picks the subcommand, and turns whatever goes wrong into a message and an exit status.

import { version } from "../package.json";
import { ScheduleError } from "../web/engine/headless.ts";
import { Call, type Command, commandHelp, overview } from "./command.ts";
import { edit } from "./commands/edit.ts";
import { explore } from "./commands/explore.ts";
import { graph } from "./commands/graph.ts";
import { link } from "./commands/link.ts";
import { rules } from "./commands/rules.ts";
import { run } from "./commands/run.ts";
import { serve } from "./commands/serve.ts";
import { Exit, Failure } from "./failure.ts";
import { print, printJson } from "./report.ts";

const COMMANDS: Command[] = [serve, run, graph, edit, rules, explore, link];

function commandNamed(name: string): Command {
  const command = COMMANDS.find((command) => command.name === name);
  if (command) return command;
  const hint = /\.\w+$/.test(name) ? `To run that file: rondo run ${name}` : 'See "rondo --help".';
  throw new Failure(`"${name}" is not one of the commands ${COMMANDS.map(({ name }) => name).join(", ")}. ${hint}`);
}

async function main([name, ...args]: string[]): Promise<Exit> {
  const asksForHelp = (arg: string) => arg === "--help" || arg === "-h";
  if (name === undefined) {
    process.stderr.write(overview(COMMANDS));
    return Exit.usage;
  }
  if (name === "--version" || name === "-v") print(version);
  else if (name === "help" || asksForHelp(name))
    print(args[0] ? commandHelp(commandNamed(args[0])) : overview(COMMANDS));
  else if (args.some(asksForHelp)) print(commandHelp(commandNamed(name)));
  else {
    const command = commandNamed(name);
    return command.run(new Call(command, args));
  }
  return Exit.finished;
}

function explain(error: Error, args: string[]): Exit {
  const otherwise = error instanceof ScheduleError ? Exit.usage : Exit.internal;
  const exit = error instanceof Failure ? error.exit : otherwise;
  console.error(`rondo: ${error.message}`);
  if (exit === Exit.internal) console.error(error.cause ?? error);
  if (/(^| )--(json|format[ =]json)( |$)/.test(args.join(" "))) {
    const status = exit === Exit.limit ? "limit" : "not-run";
    printJson({ status, output: "", error: { message: error.message, line: 1, column: 1 } });
  }
  return exit;
}

// A reader such as `head` may leave early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});
const args = process.argv.slice(2);
process.exitCode = await main(args).catch((error) => explain(error, args));
