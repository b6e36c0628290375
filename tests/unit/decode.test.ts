import assert from "node:assert/strict";
import { test } from "node:test";
import { decode } from "../../web/engine/decode.ts";
import { seeded } from "./random.ts";

const clean = '// naïve\nconst price = "5 € a café";\n';
const utf16 = (text) => Buffer.from(text, "utf16le");
const utf32 = (text) => new Uint8Array(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);
const windows = Buffer.from(clean.replace("€", "\x80"), "latin1");

const forms = {
  "UTF-8": Buffer.from(clean),
  "UTF-8 with a mark": Buffer.from(`\ufeff${clean}`),
  "UTF-8 with two marks": Buffer.from(`\ufeff\ufeff${clean}`),
  "UTF-16 with a mark": utf16(`\ufeff${clean}`),
  "big-endian UTF-16 with a mark": utf16(`\ufeff${clean}`).swap16(),
  "UTF-16": utf16(clean),
  "big-endian UTF-16": utf16(clean).swap16(),
  "UTF-32": utf32(`\ufeff${clean}`),
  "Windows-1252": windows,
  CRLF: Buffer.from(clean.replaceAll("\n", "\r\n")),
  CR: Buffer.from(clean.replaceAll("\n", "\r")),
  "an end-of-file character": Buffer.from(`${clean}\x1a`),
  "no-break spaces on one line": Buffer.from(clean.replace(/(?<=const.*) /g, "\u00a0")),
  "no-break spaces throughout": Buffer.from(clean.replaceAll(" ", "\u00a0")),
};
for (const [name, bytes] of Object.entries(forms)) {
  test(`${name} reads as the clean file`, () =>
    assert.deepEqual(decode(bytes), { text: clean, guessed: bytes === windows }));
}

test("what a program means to hold stays", () => {
  for (const text of [
    "",
    'f("a\u00a0b")',
    "let a = `\n1\u00a0km\n`;",
    'let a\u00a0= "\u00a0";',
    'const separator = "\0"; // between keys',
  ]) {
    assert.equal(decode(Buffer.from(text)).text, text);
  }
});

test("a named encoding is used", () => {
  assert.deepEqual(decode(Uint8Array.of(0x93, 0xfa, 0x96, 0x7b), "shift_jis"), { text: "日本", guessed: false });
});

const random = seeded(1);
const refusals = {
  "a binary file": Uint8Array.from({ length: 500 }, () => random(256)),
  "a rich-text document": Buffer.from("{\\rtf1\\ansi let a;}"),
  "an office document": Buffer.from("PK\x03\x04word/document.xml"),
  "not valid UTF-16LE": utf16(`\ufeff${clean}`).subarray(0, -1),
};
for (const [cause, bytes] of Object.entries(refusals)) {
  test(`refused: ${cause}`, () => assert.throws(() => decode(bytes), new RegExp(cause)));
}
