// Permalinks: a snapshot as JSON, compressed, in letters and digits after `#v1.`. docs/links.md specifies the format.

import type { Snapshot } from "../state/snapshot.ts";
import { toSnapshot, withoutDefaults } from "./validate.ts";

const VERSION = 1;
const MOST_CHARACTERS = 500_000;
const MOST_UNPACKED_BYTES = 4_000_000;

export class LinkError extends Error {
  constructor(readonly reason: "damaged" | "oversized" | "newer") {
    super(MESSAGES[reason]);
  }
}

const MESSAGES = {
  damaged: "This link is damaged. It was probably cut short when it was copied; ask for it again.",
  oversized:
    `This program is too large for a link, which holds ${MOST_CHARACTERS.toLocaleString("en")} characters ` +
    `(${MOST_UNPACKED_BYTES / 1e6} MB unpacked). Share it as a file.`,
  newer: "This link was made by a newer version of Rondo. Reload the page, or open the link on an up-to-date site.",
};

/** `base` is the address of a playground. */
export async function createLink(snapshot: Partial<Snapshot>, base: string | URL): Promise<string> {
  const json = new TextEncoder().encode(JSON.stringify(withoutDefaults(toSnapshot(snapshot))));
  if (json.length > MOST_UNPACKED_BYTES) throw new LinkError("oversized");
  const payload = toLetters(await transform(json, new CompressionStream("deflate")));
  if (payload.length > MOST_CHARACTERS) throw new LinkError("oversized");
  const url = new URL(base);
  url.hash = `v${VERSION}.${payload}`;
  // Brackets in the site's own path would end a Markdown link early.
  const path = url.pathname.replace(/[()[\]]/g, (bracket) => `%${bracket.charCodeAt(0).toString(16).toUpperCase()}`);
  return Object.assign(url, { pathname: path }).href;
}

/** Takes a whole link or its fragment. Null where there is no program in it, as in `#top`. */
export async function readLink(link: string): Promise<Snapshot | null> {
  const [start, version] = /#v(\d+)(?:\.|$)/.exec(link) ?? [];
  if (start === undefined) return null;
  if (Number(version) > VERSION) throw new LinkError("newer");
  const rest = link.slice(link.indexOf(start) + start.length);
  // Mail programs wrap long lines, and chat programs take in the punctuation that follows a link.
  const [payload = ""] = /^[0-9a-z]*/i.exec(rest.replace(/\s|%20|%0[ad]/gi, "")) ?? [];
  if (payload.length > MOST_CHARACTERS) throw new LinkError("oversized");
  try {
    const json = await transform(fromLetters(payload), new DecompressionStream("deflate"));
    return toSnapshot(JSON.parse(new TextDecoder().decode(json)));
  } catch (error) {
    throw error instanceof LinkError ? error : new LinkError("damaged");
  }
}

/** Stops as soon as the result is too large, since a short link can unpack to a thousand times its size. */
async function transform(bytes: Uint8Array<ArrayBuffer>, stream: GenericTransformStream): Promise<Uint8Array> {
  const reader = new Blob([bytes]).stream().pipeThrough<Uint8Array<ArrayBuffer>>(stream).getReader();
  const chunks = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    chunks.push(next.value);
    size += next.value.length;
    if (size > MOST_UNPACKED_BYTES) {
      await reader.cancel();
      throw new LinkError("oversized");
    }
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

/** Base64's two symbols, and the letter that escapes them. Even `-` and `_` mean something in Markdown. */
const ESCAPED = "z+/";

function toLetters(bytes: Uint8Array): string {
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("=", "").replace(/[z+/]/g, (character) => `z${ESCAPED.indexOf(character)}`);
}

function fromLetters(letters: string): Uint8Array<ArrayBuffer> {
  const base64 = letters.replace(/z([012])/g, (_, digit) => ESCAPED.charAt(Number(digit)));
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}
