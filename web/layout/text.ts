// Measures text without a browser. Pictures use one fixed-width font, so the page and the command agree on every box.

export const FONT_FAMILY = 'ui-monospace, "SF Mono", Menlo, "Cascadia Mono", Consolas, "DejaVu Sans Mono", monospace';

export const FONT_SIZE = { value: 13, name: 12, title: 11, index: 10 } as const;

/** The widest advance among the fonts above, as a share of the font size. */
const ADVANCE = 0.605;

const PLAIN = /^[ -~]*$/;
const UNSEEN = /[\p{Mn}\p{Me}\u200d]/u;
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\u{10000}-\u{3ffff}]/u;
const EMOJI = /\p{Emoji_Presentation}/u;
/** Control characters, halves of surrogate pairs and marks that turn the text around: XML bars some, and none show. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\ufffe\uffff]/gu;

function columnsOf(character: string): number {
  if (UNSEEN.test(character)) return 0;
  if (EMOJI.test(character)) return 2.2;
  return WIDE.test(character) ? 1.7 : 1;
}

export function textWidth(text: string, size: number): number {
  const columns = PLAIN.test(text) ? text.length : [...text].reduce((sum, character) => sum + columnsOf(character), 0);
  return Math.ceil(columns * size * ADVANCE);
}

/** The text on one line, with what cannot be seen written as an escape. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) =>
    character === "\n" ? "\\n" : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** The printable text, cut to about so many columns. */
export function shortened(text: string, columns: number): string {
  if (text.length <= columns && PLAIN.test(text)) return text;
  let kept = "";
  let used = 0;
  for (const character of printable(text.slice(0, columns * 8))) {
    used += columnsOf(character);
    if (used > columns) return `${[...kept].slice(0, -1).join("")}…`;
    kept += character;
  }
  return text.length > columns * 8 ? `${kept}…` : kept;
}
