// The graph in Graphviz's DOT language, for those who want to restyle it. Graphviz does its own layout.

import type { Graph, Slot } from "../../engine/protocol.ts";
import { type Box, isFold, isFrame, isSequence, slotsOf, targetOf } from "../../layout/box.ts";
import { shortened } from "../../layout/text.ts";
import { PALETTES } from "../palette.ts";
import { escapeMarkup } from "./markup.ts";
import { LONGEST_TEXT, namedSubjects } from "./subjects.ts";

const { border, heading, frameHeading, arrow, accent } = PALETTES.light;

export function toDot(graph: Graph): string {
  const { subjects, nameOf } = namedSubjects(graph);
  const nodes = subjects.map(({ name, subject, title }) => `  ${name} [label=<${table(subject, title)}>];`);
  const edges = subjects.flatMap(({ name, subject }) =>
    slotsOf(subject).flatMap((slot, port) => {
      const target = nameOf(targetOf(slot));
      if (!target) return [];
      const style =
        slot.role === "back" ? " [style=dashed, constraint=false]" : isFrame(subject) ? ` [color="${accent}"]` : "";
      return [`  ${name}:s${port} -> ${target}${style};`];
    }),
  );
  const frames = subjects.filter(({ subject }) => isFrame(subject)).map(({ name }) => name);
  return [
    "digraph rondo {",
    "  rankdir=LR;",
    '  node [shape=plain, fontname="monospace", fontsize=11];',
    `  edge [color="${arrow}", arrowsize=0.7];`,
    ...nodes,
    ...edges,
    ...(frames.length > 1 ? [`  { rank=same; ${frames.join(" -> ")} [style=invis]; }`] : []),
    "}\n",
  ].join("\n");
}

/** Graphviz reads `\N` and its like even in a table, and trips over `]`. */
function cellText(text: string): string {
  return escapeMarkup(shortened(text, LONGEST_TEXT)).replaceAll("\\", "\\\\").replaceAll("]", "&#93;") || " ";
}

function table(subject: Box["subject"], title: string): string {
  const slots = slotsOf(subject);
  const value = (slot: Slot, port: number) =>
    `<td port="s${port}">${"value" in slot ? cellText(slot.value) : "•"}</td>`;
  const name = (slot: Slot) => `<td>${cellText(slot.name)}</td>`;
  const isStrip = !isFrame(subject) && isSequence(subject) && slots.length > 0 && !slots.some(targetOf);
  const rows = isStrip
    ? [slots.map(name).join(""), slots.map(value).join("")]
    : slots.map((slot, port) => name(slot) + value(slot, port));
  const fill = isFrame(subject) ? frameHeading : heading;
  const head = `<td colspan="${isStrip ? slots.length : 2}" bgcolor="${fill}"${isFold(subject) ? ' style="dashed"' : ""}>`;
  const body = [`${head}<b>${cellText(title)}</b></td>`, ...rows].map((row) => `<tr>${row}</tr>`).join("");
  return `<table border="0" cellborder="1" cellspacing="0" cellpadding="3" color="${border}">${body}</table>`;
}
