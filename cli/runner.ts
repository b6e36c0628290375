// Runs programs for the subcommands, and feeds `prompt()` from standard input.
// A run is a function of its input, so a program that wants another line stops, and runs again once the line is here.
// Standard input is not touched until then.

import { readEngine } from "../web/api/read-engine.ts";
import { Session } from "../web/api/session.ts";
import type { Result } from "../web/engine/headless.ts";
import { loadEngine } from "../web/engine/load.ts";
import type { Program } from "./program.ts";

export class Runner {
  #chunks: AsyncIterator<Buffer> | undefined;
  readonly #decoder = new TextDecoder();
  #input = "";
  #inputOpen = true;

  private constructor(readonly session: Session) {}

  static async start(): Promise<Runner> {
    return new Runner(new Session(await loadEngine(await readEngine())));
  }

  /** `onWait` is called whenever the program has stopped to wait for a line. */
  async run({ source, settings }: Program, onWait?: () => void): Promise<Result> {
    if (settings.input !== undefined) return this.session.edit(source, settings);
    const attempt = () => {
      const input = this.#inputOpen ? this.#input.slice(0, this.#input.lastIndexOf("\n") + 1) : this.#input;
      return this.session.edit(source, {
        ...settings,
        input: input.replaceAll("\r\n", "\n"),
        inputOpen: this.#inputOpen,
      });
    };
    let result = attempt();
    while (result.openPrompt !== undefined) {
      onWait?.();
      if (process.stdin.isTTY) process.stderr.write(`${result.openPrompt.trimEnd() || ">"} `);
      await this.#readLines();
      result = asOneUpdate(result, attempt());
    }
    return result;
  }

  /** Waits for the end of a line or of the input, and takes whatever else has arrived by then. */
  async #readLines(): Promise<void> {
    this.#chunks ??= process.stdin[Symbol.asyncIterator]();
    // A pipe or a terminal that stays open must keep the command alive only while it waits.
    process.stdin.ref?.();
    for (let text = ""; this.#inputOpen && !text.includes("\n"); this.#input += text) {
      const { done, value } = await this.#chunks.next();
      text = this.#decoder.decode(value, { stream: !done });
      this.#inputOpen = !done;
    }
    process.stdin.unref?.();
  }
}

/** Going on after a prompt is no edit, so the work of both attempts counts. */
function asOneUpdate({ stats: first }: Result, second: Result): Result {
  const { steps, executed, milliseconds } = second.stats;
  const stats = {
    ...second.stats,
    tokensParsed: first.tokensParsed,
    executed: Math.min(steps, first.executed + executed),
    milliseconds: { parse: first.milliseconds.parse, run: first.milliseconds.run + milliseconds.run },
  };
  return { ...second, stats };
}
