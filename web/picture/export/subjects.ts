// Short, safe names for the frames and nodes of a graph, for formats that refer to them by name.

import type { Graph } from "../../engine/protocol.ts";
import { frameTitle } from "../outline.ts";

/** In columns. */
export const LONGEST_TEXT = 80;

export function namedSubjects(graph: Graph) {
  const frames = graph.frames.map((subject, index) => ({
    subject,
    name: `f${index}`,
    title: frameTitle(subject, graph),
  }));
  const nodes = graph.nodes.map((subject, index) => ({ subject, name: `n${index}`, title: subject.label }));
  const names = new Map<string | undefined, string>(nodes.map(({ subject, name }) => [subject.id, name]));
  return { subjects: [...frames, ...nodes], nameOf: (id: string | undefined) => names.get(id) };
}
