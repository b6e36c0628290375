// What a subcommand is, and how its arguments are read and described.

import { parseArgs } from "node:util";
import { type Exit, Failure } from "./failure.ts";

/** By name. An option with a `value`, which stands for it in the help, takes one; the others are switches. */
export type Options = Record<string, { value?: string; help: string }>;

export interface Command {
  name: string;
  summary: string;
  files: "FILE" | "[FILE]" | "FILE...";
  options: Options;
  run(call: Call): Promise<Exit>;
}

/** One use of a subcommand. Each reader gives undefined for an option that was left out. */
export class Call {
  readonly files: string[];
  readonly #values = new Map<string, string>();

  constructor(command: Command, args: string[]) {
    const types = Object.entries(command.options).map(([name, { value }]) => [
      name,
      { type: value ? "string" : "boolean" },
    ]);
    // Not strict, so that the messages are ours.
    const { tokens, positionals } = parseArgs({
      args,
      options: Object.fromEntries(types),
      strict: false,
      tokens: true,
    });
    for (const token of tokens) {
      if (token.kind !== "option") continue;
      const option = Object.hasOwn(command.options, token.name) ? command.options[token.name] : undefined;
      if (!option)
        throw new Failure(`${command.name} has no option ${token.rawName}. See "rondo ${command.name} --help".`);
      const lacksValue = token.value === undefined || (!token.inlineValue && token.value.startsWith("--"));
      if (option.value && lacksValue) throw new Failure(`${token.rawName} needs a value: ${option.value}.`);
      if (!option.value && !lacksValue) throw new Failure(`${token.rawName} takes no value.`);
      this.#values.set(token.name, token.value ?? "");
    }
    this.files = positionals;
    if (positionals.length === 0 && command.files !== "[FILE]") {
      throw new Failure(`${command.name} needs a file, or - for standard input.`);
    }
    if (positionals.length > 1 && command.files !== "FILE...") {
      throw new Failure(`${command.name} takes one file, but got ${positionals.length}.`);
    }
  }

  /** The file of a command that takes exactly one. */
  get file(): string {
    return this.files[0] as string;
  }

  has(name: string): boolean {
    return this.#values.has(name);
  }

  text(name: string): string | undefined {
    return this.#values.get(name);
  }

  list(name: string): string[] | undefined {
    return this.text(name)
      ?.split(/[\s,]+/)
      .filter(Boolean);
  }

  integer(name: string, least: number, most = 2 ** 32 - 1): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const number = /^\d/.test(text) ? Number(text.replaceAll("_", "")) : Number.NaN;
    if (Number.isInteger(number) && number >= least && number <= most) return number;
    throw new Failure(`--${name} must be a whole number from ${least} to ${most}, not "${text}".`);
  }

  /** `--format`, for which `--json` is short. The first is the default. */
  format<T extends string>(formats: readonly [T, ...T[]]): T | "json" {
    const format = this.choice("format", formats) ?? (this.has("json") ? "json" : formats[0]);
    if (this.has("json") && format !== "json")
      throw new Failure(`--json and --format ${format} contradict each other.`);
    return format;
  }

  choice<T extends string>(name: string, choices: readonly T[]): T | undefined {
    const text = this.text(name);
    const chosen = choices.find((choice) => choice === text);
    if (text === undefined || chosen) return chosen;
    throw new Failure(`--${name} must be one of ${choices.join(", ")}, not "${text}".`);
  }
}

function table(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}\n`).join("");
}

export function commandHelp({ name, files, summary, options }: Command): string {
  const rows = Object.entries(options).map(([option, { value = "", help }]): [string, string] => [
    `--${option} ${value}`,
    help,
  ]);
  return `Usage: rondo ${name} ${files} [OPTIONS]\n\n${summary}.\n\nOptions:\n${table(rows)}`;
}

export function overview(commands: Command[]): string {
  return `Usage: rondo COMMAND [OPTIONS]

Commands:
${table(commands.map(({ name, files, summary }) => [`${name} ${files}`, summary]))}
A file ending in .par is in the block language, any other is JavaScript, and - is standard input.
"rondo COMMAND --help" lists a command's options, and "rondo --version" prints the version.

Exit status: 0 finished; 1 the program failed; 2 wrong usage or an unreadable file; 3 a limit was reached.
`;
}
