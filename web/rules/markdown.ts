// Rule applications as Markdown with Mermaid diagrams: one for each, or all joined in a chain.

import type { Application, Cell, RuleText } from "../engine/protocol.ts";
import { plain } from "../picture/export/mermaid.ts";
import { entryText, type MarkedCell, marked } from "./difference.ts";

/** Mermaid refuses a diagram of more than 50,000 characters, and a longer chain is no use on a page. */
const LONGEST_CHAIN = { applications: 12, characters: 40_000 };
const LONGEST_LINE = 70;
const INDENT = "#160;#160;#160;";

/** Unchanged cells are folded, and of a changed map the unchanged entries, unless there are few. */
function cellLines(cell: MarkedCell, indent: string): string[] {
  const heading = `${indent}<i>⟨${plain(cell.name)}⟩</i>`;
  if (!cell.differs && cell.name !== "k") return [`${heading} …`];
  const shown = cell.entries.filter(({ key, differs }) => differs || key === null || cell.entries.length <= 4);
  const entries = shown.map((entry, index) => {
    const text = `${cell.name === "k" && index > 0 ? "↷ " : ""}${plain(entryText(entry), LONGEST_LINE)}`;
    return `${indent}${INDENT}${entry.differs ? `<b>${text}</b>` : text}`;
  });
  if (shown.length < cell.entries.length) entries.push(`${indent}${INDENT}…`);
  if (entries.length + cell.cells.length === 0) entries.push(`${indent}${INDENT}·`);
  return [heading, ...entries, ...cell.cells.flatMap((inner) => cellLines(inner, indent + INDENT))];
}

const state = (id: string, cells: readonly Cell[], others: readonly Cell[]) =>
  `  ${id}["${marked(cells, others)
    .flatMap((cell) => cellLines(cell, ""))
    .join("<br/>")}"]`;

const where = ({ place, thread }: Application) =>
  [place && `line ${place.line}`, thread !== "0" && `thread ${thread}`].filter(Boolean).join(", ");

function diagram(direction: "LR" | "TD", lines: string[]): string {
  const settings = "---\nconfig:\n  flowchart:\n    wrappingWidth: 640\n---";
  const look = "  classDef default text-align:left,font-family:monospace,fill:#fffdf7,stroke:#999,color:#222";
  return ["```mermaid", settings, `flowchart ${direction}`, ...lines, look, "```"].join("\n");
}

function separate(application: Application): string {
  const { rule, index, step, before, after } = application;
  const lines = [state("before", before, after), state("after", after, before), `  before -->|"${rule}"| after`];
  return `## ${index + 1}. ${[rule, where(application), `step ${step}`].filter(Boolean).join(", ")}\n\n${diagram("LR", lines)}`;
}

/** A dotted arrow stands for the rules that were not chosen. A state that nothing came between is drawn once. */
function chains(applications: readonly Application[]): string[] {
  const diagrams: string[] = [];
  let lines: string[] = [];
  let links = 0;
  for (const [position, application] of applications.entries()) {
    const { rule, index, before, after } = application;
    const previous = links > 0 ? applications[position - 1] : undefined;
    const isJoined = previous && JSON.stringify(previous.after) === JSON.stringify(before);
    const start = isJoined ? `a${previous.index}` : `b${index}`;
    if (!isJoined) lines.push(state(start, before, previous?.after ?? []));
    if (previous && !isJoined) lines.push(`  a${previous.index} -.-> ${start}`);
    const label = plain([`${index + 1}. ${rule}`, where(application)].filter(Boolean).join(", "));
    lines.push(state(`a${index}`, after, before), `  ${start} ==>|"${label}"| a${index}`);
    const isFull = ++links === LONGEST_CHAIN.applications || lines.join("").length > LONGEST_CHAIN.characters;
    if (isFull || position === applications.length - 1) {
      diagrams.push(diagram("TD", lines));
      [lines, links] = [[], 0];
    }
  }
  return diagrams;
}

export interface Excerpt {
  rules: readonly RuleText[];
  applications: readonly Application[];
  /** Applications of the chosen rules, shown or not, and of all rules. */
  chosen: number;
  total: number;
}

export function toMarkdown({ rules, applications, chosen, total }: Excerpt, joined: boolean): string {
  const count = (number: number) => number.toLocaleString("en");
  const cut = applications.length < chosen ? ` Here are ${count(applications.length)} of them.` : "";
  const used = rules.filter(({ name }) => applications.some(({ rule }) => rule === name));
  return `${[
    "# Rule applications",
    `The chosen rules make ${count(chosen)} of the run's ${count(total)} applications.${cut} What changes is bold, and … stands for what does not.`,
    used.map(({ name, statement, words }) => `- **${name}**: ${words} \`${statement}\``).join("\n"),
    ...(joined ? chains(applications) : applications.map(separate)),
  ]
    .filter(Boolean)
    .join("\n\n")}\n`;
}

/** The reference in the docs. */
export function toReference(rules: readonly RuleText[]): string {
  const row = ({ name, statement, words }: RuleText) =>
    `| \`${name}\` | ${words} | \`${statement}\` |`.replaceAll("||", "\\|\\|");
  const group = (title: string) =>
    `### ${title}\n\n| rule | in words | in K's notation |\n| --- | --- | --- |\n${rules
      .filter(({ group }) => group === title)
      .map(row)
      .join("\n")}`;
  return [...new Set(rules.map(({ group }) => group))].map(group).join("\n\n");
}
