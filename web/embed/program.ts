// Where a figure's program comes from: a link, a file, or the element's own content.

import { DecodeError, decode, languageOf } from "../engine/decode.ts";
import { readLink } from "../share/link.ts";
import type { Snapshot } from "../state/snapshot.ts";

export async function programOf(element: Element): Promise<Partial<Snapshot>> {
  const [link, src] = [element.getAttribute("link"), element.getAttribute("src")];
  if (link !== null) {
    const snapshot = await readLink(link);
    if (!snapshot) throw new Error("This link holds no program.");
    return snapshot;
  }
  return src === null ? { source: contentOf(element) } : fetchProgram(src);
}

async function fetchProgram(src: string): Promise<Partial<Snapshot>> {
  const response = await fetch(src).catch(() => undefined);
  if (!response) throw new Error(`${src} could not be loaded. A file on another origin needs a CORS header.`);
  if (!response.ok) throw new Error(`${src} could not be loaded (status ${response.status}).`);
  try {
    const { text } = decode(new Uint8Array(await response.arrayBuffer()));
    return { source: text, language: languageOf(src.replace(/[?#].*/s, "")) };
  } catch (error) {
    throw error instanceof DecodeError ? new Error(`${src} ${error.message}`) : error;
  }
}

/** A `<pre>` is taken as it stands. Other content loses the indentation that it has from the page's source. */
function contentOf(element: Element): string {
  const pre = element.querySelector("pre");
  if (pre) return pre.textContent;
  // In `i<n` the browser sees a tag, and has by now swallowed a part of the program.
  const stray = element.querySelector(":not(script, code, p, br)");
  if (stray) {
    const advice = 'Write "<" as "&lt;", or put the program in <script type="text/plain">.';
    throw new Error(`The browser took "<${stray.localName}" in the program for a tag. ${advice}`);
  }
  const text = element.textContent.replace(/^\s*\n/, "").trimEnd();
  const margin = (text.match(/^[ \t]*(?=\S)/gm) ?? [""]).reduce(
    (least, { length }) => Math.min(least, length),
    text.length,
  );
  return text && `${text.replace(new RegExp(`^[ \\t]{0,${margin}}`, "gm"), "")}\n`;
}
