// Adds pictures to a headless session. It remembers where it last put each object, as the page does.

import { HeadlessSession } from "../engine/headless.ts";
import { loadEngine } from "../engine/load.ts";
import type { Fold, GraphNode, Settings, Slot } from "../engine/protocol.ts";
import { type Layout, layout } from "../layout/layout.ts";
import { toDot } from "../picture/export/dot.ts";
import { toMermaid } from "../picture/export/mermaid.ts";
import { toSvg } from "../picture/export/svg.ts";
import { defaultFold } from "../picture/folding.ts";
import type { Excerpt } from "../rules/markdown.ts";

/** A step, or the moment just after a run of a line (by default its last). With neither, the end. */
export interface When {
  step?: number;
  line?: number;
  /** Counted from 1. */
  visit?: number;
}

export type PlainSlot = { name: string; value: string } | { name: string; ref: string };

export interface PlacedGraph {
  /** Outermost first. */
  frames: { name: string; thread: string; variables: PlainSlot[] }[];
  /** Every reachable object, with the top left corner and the size of its box. */
  nodes: (Pick<GraphNode, "id" | "kind" | "label"> & {
    fields: PlainSlot[];
    x: number;
    y: number;
    width: number;
    height: number;
  })[];
}

export const PICTURE_FORMATS = ["svg", "dot", "mermaid"] as const;
export type PictureFormat = (typeof PICTURE_FORMATS)[number];

export interface PictureOptions extends When {
  theme?: "light" | "dark";
  /** About how many objects to draw before folding the rest. */
  objects?: number;
}

/** The run has no such step, line or visit. */
export class NoSuchMoment extends Error {}

export class NoSuchRule extends Error {}

export interface RuleOptions {
  /** The names of the rules to show. All, by default. */
  only?: string[];
  /** How many applications to leave out at the start, and the most to give. */
  offset?: number;
  limit?: number;
}

export class Session extends HeadlessSession {
  #graphLayout: Layout | null = null;
  #pictureLayout: Layout | null = null;

  static async open(module: WebAssembly.Module, source: string, settings?: Partial<Settings>): Promise<Session> {
    const session = new Session(await loadEngine(module));
    session.edit(source, settings);
    return session;
  }

  graph(when: When = {}): PlacedGraph {
    const graph = this.view("graph", { ...this.#locate(when), fold: null });
    const placed = layout(graph, this.#graphLayout);
    this.#graphLayout = placed;
    return {
      frames: graph.frames.map(({ name, thread, variables }) => ({ name, thread, variables: variables.map(plain) })),
      nodes: graph.nodes.map(({ id, kind, label, fields }) => {
        const { x = 0, y = 0, width = 0, height = 0 } = placed.nodes.get(id) ?? {};
        return { id, kind, label, fields: fields.map(plain), x, y, width, height };
      }),
    };
  }

  picture(format: PictureFormat, options: PictureOptions = {}): string {
    const fold: Fold = { ...defaultFold, budget: options.objects ?? defaultFold.budget };
    const graph = this.view("graph", { ...this.#locate(options), fold });
    if (format === "dot") return toDot(graph);
    if (format === "mermaid") return toMermaid(graph);
    if (format !== "svg") throw new TypeError(`The format must be one of: ${PICTURE_FORMATS.join(", ")}.`);
    this.#pictureLayout = layout(graph, this.#pictureLayout);
    return toSvg(this.#pictureLayout, options.theme);
  }

  /** The applications of some rules, with the state before and after each. */
  rules({ only, offset = 0, limit = Number.POSITIVE_INFINITY }: RuleOptions = {}): Excerpt {
    const rules = this.view("ruleReference", {});
    const known = rules.map(({ name }) => name);
    const unknown = only?.find((name) => !known.includes(name));
    if (unknown !== undefined)
      throw new NoSuchRule(`There is no rule "${unknown}". The rules are: ${known.join(", ")}.`);
    const names = only ?? known;
    let census = this.view("ruleCounts", { work: 100_000 });
    while (!census.complete) census = this.view("ruleCounts", { work: 100_000 });
    const sum = (wanted: string[]) =>
      known.reduce((sum, name, index) => sum + (wanted.includes(name) ? (census.counts[index] ?? 0) : 0), 0);
    const applications = this.view("applications", { rules: names, offset, limit, cells: true });
    return { rules, applications, chosen: sum(names), total: sum(known) };
  }

  stepOf(when: When): number {
    return this.#locate(when).step;
  }

  #locate({ step, line, visit }: When): { step: number; after?: number | null } {
    if (line === undefined) {
      if (step === undefined) return { step: this.end };
      if (step > this.end) throw new NoSuchMoment(`There is no step ${step}: the run ends at step ${this.end}.`);
      return { step };
    }
    const last = this.view("visit", { line, visit: null, near: null });
    if (!last) throw new NoSuchMoment(`No statement on line ${line} ran.`);
    const found =
      visit === undefined
        ? last
        : visit >= 1 && visit <= last.visits && this.view("visit", { line, visit, near: null });
    if (found) return { step: found.step, after: found.lastStep };
    const times = last.visits === 1 ? "once" : `${last.visits} times`;
    throw new NoSuchMoment(`There is no visit ${visit}: line ${line} ran ${times}.`);
  }
}

const plain = (slot: Slot): PlainSlot =>
  "ref" in slot ? { name: slot.name, ref: slot.ref } : { name: slot.name, value: slot.value };
