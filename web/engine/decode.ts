// The one place where a file's bytes become source text, for the command and for the page.

import type { Language } from "./protocol.ts";

export const languageOf = (fileName: string): Language => (/\.par$/i.test(fileName) ? "par" : "javascript");

/** The bytes are not a program's text. The message reads on after the file's name. */
export class DecodeError extends Error {}

export interface Decoded {
  text: string;
  /** Nothing marked the encoding and it is not Unicode, so it was read as Windows-1252. */
  guessed: boolean;
}

const NO_BREAK_SPACE = "\u00a0";

const MARKS: [mark: string, encoding: string][] = [
  ["\xff\xfe\0\0", "utf-32le"],
  ["\0\0\xfe\xff", "utf-32be"],
  ["\xef\xbb\xbf", "utf-8"],
  ["\xff\xfe", "utf-16le"],
  ["\xfe\xff", "utf-16be"],
];

const OTHER_FORMATS: [start: string, name: string][] = [
  ["{\\rtf", "a rich-text document"],
  ["%PDF-", "a PDF document"],
  ["PK\x03\x04", "a ZIP archive or an office document"],
  ["\xd0\xcf\x11\xe0", "an office document"],
  ["\x1f\x8b", "a compressed file"],
  ["\x89PNG", "a picture"],
  ["\xff\xd8\xff", "a picture"],
];

/** `encoding` is a label that `TextDecoder` knows; a byte-order mark overrides it. */
export function decode(bytes: Uint8Array, encoding?: string): Decoded {
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  const format = OTHER_FORMATS.find(([signature]) => start.startsWith(signature));
  if (format) throw notPlainText(format[1]);

  const declared = MARKS.find(([mark]) => start.startsWith(mark))?.[1] ?? encoding;
  const exact = read(bytes, declared ?? unmarkedUtf16(bytes) ?? "utf-8");
  if (exact === null && declared) {
    throw new DecodeError(`is not valid ${declared.toUpperCase()}. Save it again as UTF-8.`);
  }
  const text = exact ?? read(bytes, "windows-1252") ?? "";
  if (looksBinary(text)) throw notPlainText("a binary file");
  return { text: tidy(text), guessed: exact === null };
}

const notPlainText = (what: string) => new DecodeError(`is ${what}, not a program. Save the program as plain text.`);

/** Null where the bytes are not valid in this encoding. */
function read(bytes: Uint8Array, encoding: string): string | null {
  try {
    if (encoding.startsWith("utf-32")) return readUtf32(bytes, encoding.endsWith("le"));
    const decoder = new TextDecoder(encoding, { fatal: true });
    // Streaming avoids a shortcut in some versions of Node, which reads Windows-1252 as Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (error) {
    const isUnknown = error instanceof RangeError && !encoding.startsWith("utf-32");
    if (isUnknown) throw new DecodeError(`cannot be read: there is no encoding "${encoding}".`);
    return null;
  }
}

function readUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = "";
  for (let at = 0; at < bytes.length; at += 4) text += String.fromCodePoint(view.getUint32(at, littleEndian));
  return text;
}

/** Programs are largely ASCII, which in UTF-16 leaves a zero in every other byte. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, 8192);
  const zeros = (parity: number) => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < sample.length / 16) return undefined;
  if (odd > 4 * even) return "utf-16le";
  return even > 4 * odd ? "utf-16be" : undefined;
}

/** A program may hold a few control characters in its strings. */
function looksBinary(text: string): boolean {
  const sample = text.slice(0, 8192);
  const controls = sample.match(/(?!\s)\p{Cc}/gu)?.length ?? 0;
  return controls > 2 && controls > sample.length / 24;
}

function tidy(text: string): string {
  const plain = text.replace(/^\ufeff+|\cZ$/g, "").replace(/\r\r\n|\r\n?/g, "\n");
  return plain.includes(NO_BREAK_SPACE) ? restoreSpaces(plain) : plain;
}

/**
 * Copying from a web page can turn every space of a file or a line into a no-break space, those in its strings too.
 * One between the tokens, with no ordinary space about, tells this from a string that means to hold one.
 */
function restoreSpaces(text: string): string {
  const code = text.replace(/"[^"\n]*"|'[^'\n]*'|`[^`]*`/g, (string) => string.replace(/[^\n]/g, "")).split("\n");
  const wasCopied = (whole: string, itsCode = "") => itsCode.includes(NO_BREAK_SPACE) && !whole.trim().includes(" ");
  const restored = (part: string) => part.replaceAll(NO_BREAK_SPACE, " ");
  if (wasCopied(text, code.join(""))) return restored(text);
  return text
    .split("\n")
    .map((line, index) => (wasCopied(line, code[index]) ? restored(line) : line))
    .join("\n");
}
