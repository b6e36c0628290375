// The graph as a Mermaid flowchart, which many Markdown viewers draw. Mermaid does its own layout.

import type { Graph } from "../../engine/protocol.ts";
import { isFrame, slotsOf, targetOf } from "../../layout/box.ts";
import { shortened } from "../../layout/text.ts";
import { PALETTES } from "../palette.ts";
import { LONGEST_TEXT, namedSubjects } from "./subjects.ts";

const { box, border, frameHeading, text } = PALETTES.light;

export function toMermaid(graph: Graph): string {
  const { subjects, nameOf } = namedSubjects(graph);
  const nodes = subjects.map(({ name, subject, title }) => {
    const values = slotsOf(subject).flatMap((slot) =>
      "value" in slot ? [`${plain(slot.name)}: ${plain(slot.value)}`] : [],
    );
    return `  ${name}["${[`<b>${plain(title)}</b>`, ...values].join("<br/>")}"]${isFrame(subject) ? ":::frame" : ""}`;
  });
  const edges = subjects.flatMap(({ name, subject }) =>
    slotsOf(subject).flatMap((slot) => {
      const target = nameOf(targetOf(slot));
      return target ? [`  ${name} ${slot.role === "back" ? "-.->" : "-->"}|"${plain(slot.name)}"| ${target}`] : [];
    }),
  );
  return [
    `flowchart ${graph.shapes.some((shape) => shape.kind === "tree") ? "TD" : "LR"}`,
    ...nodes,
    ...edges,
    `  classDef default fill:${box},stroke:${border},color:${text}`,
    `  classDef frame fill:${frameHeading}\n`,
  ].join("\n");
}

/** Mermaid reads HTML, Markdown, maths, icons and its own directives in a label, so most punctuation is a code. */
export function plain(content: string, longest = LONGEST_TEXT): string {
  const coded = shortened(content, longest).replace(
    /[!-&(-+:-@[-`{-~ﬂ¶]|^[-\s]|(?<=^\d+)\.(?!\d)/g,
    (character) => `#${character.charCodeAt(0)};`,
  );
  // Two dollar signs start a formula even as codes, so an invisible space parts them.
  return coded.replace(/#36;(?=#36;)/g, "#36;#8203;") || "#32;";
}
