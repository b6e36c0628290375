// Reads a program, and the settings that go with it, from a command's files and options.

import { createReadStream } from "node:fs";
import { DecodeError, decode, languageOf } from "../web/engine/decode.ts";

import { DEFAULT_SETTINGS, type Settings } from "../web/engine/protocol.ts";
import type { Call, Options } from "./command.ts";
import { Exit, Failure } from "./failure.ts";

export interface Program {
  /** For messages. */
  name: string;
  source: string;
  /** Only those that the user gave, and the language. */
  settings: Partial<Settings>;
}

export const PROGRAM_OPTIONS: Options = {
  json: { help: "print one JSON value, whatever happens" },
  seed: { value: "N", help: "seeds Math.random() and the scheduler (default 0)" },
  schedule: { value: "S", help: "the order of threads, as explore prints it" },
  input: { value: "TEXT", help: "the lines that prompt() reads" },
  language: { value: "javascript|par", help: "overrides the file's ending" },
  encoding: { value: "NAME", help: "for a file that is neither Unicode nor Windows-1252, such as shift_jis" },
};

export const RUN_OPTIONS: Options = {
  ...PROGRAM_OPTIONS,
  input: { value: "TEXT", help: "the lines that prompt() reads, instead of standard input" },
  "max-steps": { value: "N", help: `stop after this many steps (default ${DEFAULT_SETTINGS.maxSteps})` },
};

/** Far more than the engine takes; this only keeps an endless stream from filling the memory. */
const MOST_MEGABYTES = 128;

const READ_ERRORS: Record<string, string> = {
  ENOENT: "does not exist",
  EISDIR: "is a folder, not a file",
  EACCES: "cannot be read: permission denied",
};

export async function readProgram(call: Call, path = call.file): Promise<Program> {
  const name = path === "-" ? "<stdin>" : path;
  const settings = {
    language: call.choice("language", ["javascript", "par"]) ?? languageOf(path),
    seed: call.integer("seed", 0, Number.MAX_SAFE_INTEGER),
    schedule: call.text("schedule"),
    input: call.text("input"),
    maxSteps: call.integer("max-steps", 1),
  };
  try {
    const { text, guessed } = decode(await readBytes(path, name), call.text("encoding"));
    if (guessed) console.error(`rondo: ${name} is not UTF-8, so it was read as Windows-1252 (see --encoding).`);
    return { name, source: text, settings };
  } catch (error) {
    if (error instanceof Failure) throw error;
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new Failure(
      `${name} ${error instanceof DecodeError ? message : `${READ_ERRORS[code] ?? `cannot be read: ${message}`}.`}`,
    );
  }
}

async function readBytes(path: string, name: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of path === "-" ? process.stdin : createReadStream(path, { highWaterMark: 1 << 20 })) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > MOST_MEGABYTES * 1e6)
      throw new Failure(`${name} is over the limit of ${MOST_MEGABYTES} MB.`, Exit.limit);
  }
  return Buffer.concat(chunks);
}
