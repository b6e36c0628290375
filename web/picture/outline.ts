// The picture in words, for screen readers and for the description inside an SVG.

import type { Graph, GraphFrame, Slot, Summary } from "../engine/protocol.ts";
import { groupBy } from "../layout/collections.ts";

export interface OutlineEntry {
  /** The id of the frame or node. */
  id: string;
  heading: string;
  slots: string[];
}

const SHAPE_NAMES = { list: "head of a list", tree: "root of a tree", layers: "start of a graph" };

export function frameTitle(frame: GraphFrame, graph: Graph): string {
  return frame.thread === graph.frames[0]?.thread ? frame.name : `${frame.name}, thread ${frame.thread}`;
}

/** Frames first, then objects. Objects of one label are told apart by number: "Node 2". */
export function outlineOf(graph: Graph, summary?: Summary | null): OutlineEntry[] {
  const names = new Map<string, string>();
  for (const [label, alike] of groupBy(graph.nodes, (node) => node.label)) {
    for (const [index, { id }] of alike.entries()) names.set(id, alike.length > 1 ? `${label} ${index + 1}` : label);
  }
  const notes = new Map<string | undefined, string>();
  for (const { kind, nodes } of graph.shapes) {
    if (kind === "single" || nodes.length < 2) continue;
    notes.set(
      nodes[0],
      kind === "grid" ? `a grid of ${nodes.length - 1} rows` : `${SHAPE_NAMES[kind]} of ${nodes.length}`,
    );
  }
  const added = groupBy(summary?.added ?? [], (arrow) => arrow.from);
  const removed = groupBy(summary?.removed ?? [], (arrow) => arrow.from);
  const created = new Set(summary?.created);

  const describe = (owner: string, slot: Slot) => {
    if (slot.gap) return `${slot.name} are folded`;
    const content = "ref" in slot ? `points to ${names.get(slot.ref)}` : `is ${slot.value}`;
    const isAdded = "ref" in slot && added.get(owner)?.some(({ field, to }) => field === slot.name && to === slot.ref);
    const former = (removed.get(owner) ?? []).filter(({ field, to }) => field === slot.name && names.has(to));
    const remarks = [
      !summary && slot.changed && "changed",
      isAdded && "added",
      ...former.map(({ to }) => `no longer to ${names.get(to)}`),
    ];
    return `${slot.name} ${content}${inBrackets(remarks)}`;
  };
  return [
    ...graph.frames.map((frame) => ({
      id: frame.id,
      heading: frame.folded ? `${frame.name} (folded)` : `Frame ${frameTitle(frame, graph)}`,
      slots: frame.variables.map((slot) => describe(frame.id, slot)),
    })),
    ...graph.nodes.map(({ id, kind, fields, created: isNew }) => {
      const remarks = [notes.get(id), kind === "fold" && "folded", (summary ? created.has(id) : isNew) && "new"];
      return { id, heading: `${names.get(id)}${inBrackets(remarks)}`, slots: fields.map((slot) => describe(id, slot)) };
    }),
  ];
}

function inBrackets(remarks: (string | false | undefined)[]): string {
  const made = remarks.filter(Boolean);
  return made.length > 0 ? ` (${made.join(", ")})` : "";
}
