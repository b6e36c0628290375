// The HTML that puts a program in another page.

import type { Snapshot } from "../state/snapshot.ts";
import { attributesOf } from "./attributes.ts";

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\n": "&#10;" };
const entity = (character: string) => ENTITIES[character] ?? character;
const quoted = (value: string) => `"${value.replace(/[&<>"\n]/g, entity)}"`;

/** `site` is the address of the playground. */
export function elementSnippet(snapshot: Snapshot, site: string): string {
  const attributes = attributesOf(snapshot).map(([name, value]) => ` ${name}=${quoted(value)}`);
  // A blank line would end the block of HTML in a Markdown file.
  const program = snapshot.source.replace(/[&<>]|\n(?=[ \t]*\n)|(?<=^[ \t]*)\n/g, entity);
  return `<script src=${quoted(new URL("rondo.js", site).href)} defer></script>
<rondo-playground${attributes.join("")}>
<pre>
${program}</pre>
</rondo-playground>`;
}

export function frameSnippet(link: string): string {
  const address = new URL(`embed.html${new URL(link).hash}`, link).href;
  return `<iframe src=${quoted(address)} title="Rondo playground" width="100%" height="480" style="border: 0" loading="lazy"></iframe>`;
}
