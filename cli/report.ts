// What the subcommands print.

import type { Result } from "../web/engine/headless.ts";
import type { Place } from "../web/engine/protocol.ts";
import { type Exit, exitFor } from "./failure.ts";
import type { Program } from "./program.ts";

const MOST_ERRORS = 5;
const EXCERPT_WIDTH = 100;

export const print = (text: string) => process.stdout.write(text.endsWith("\n") ? text : `${text}\n`);
export const printJson = (value: unknown) => print(JSON.stringify(value, null, process.stdout.isTTY ? 2 : 0));

/** Tells standard error why the program did not finish, if it did not. */
export function reportEnd({ name, source }: Program, { status, error, diagnostics }: Result): Exit {
  const others = diagnostics.filter(({ severity, from }) => severity === "error" && from !== error?.from);
  for (const problem of error ? [error, ...others].slice(0, MOST_ERRORS) : []) {
    process.stderr.write(`${name}:${problem.line}:${problem.column}: ${problem.message}\n${excerpt(source, problem)}`);
  }
  return exitFor(status);
}

/** The place's line, or the part of a long one around it, with a mark underneath. */
function excerpt(source: string, { from, to, line, column }: Place): string {
  const lineStart = from - (column - 1);
  const lineEnd = source.includes("\n", from) ? source.indexOf("\n", from) : source.length;
  const start = column > EXCERPT_WIDTH * 0.8 ? from - EXCERPT_WIDTH / 2 : lineStart;
  const end = Math.min(lineEnd, start + EXCERPT_WIDTH);
  const shown = (left: number, right: number) =>
    source
      .slice(left, right)
      .replaceAll("\t", "  ")
      .replace(/\p{Cc}/gu, "\ufffd");
  const before = (start > lineStart ? "…" : "") + shown(start, from);
  const text = before + shown(from, end) + (end < lineEnd ? "…" : "");
  if (text.trim() === "") return "";
  const mark = "^".repeat(Math.max(1, columns(shown(from, Math.min(to, end)))));
  return `  ${line} | ${text}\n  ${" ".repeat(String(line).length)} | ${" ".repeat(columns(before))}${mark}\n`;
}

const WIDE = /[\p{sc=Han}\p{sc=Hangul}\u3000-\u30ff\uff01-\uff60\p{Emoji_Presentation}]/gu;

/** How much of a terminal's line the text takes. */
const columns = (text: string) => [...text.replace(/[\p{M}\p{Cf}]/gu, "").replace(WIDE, "..")].length;
