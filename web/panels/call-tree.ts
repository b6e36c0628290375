// The model of the call tree: which rows to show. It holds only the pages of children that are in view,
// so a run of millions of steps costs no more than a short one.

import type { Region, Views } from "../engine/protocol.ts";

type Page = Views["regions"]["response"];
export type Path = Views["regionPath"]["response"];

export type Row = { key: string; depth: number } & (
  | { kind: "region"; region: Region; open: boolean; current: boolean }
  /** Siblings that are left out. Choosing the row moves its parent's page to `offset`. */
  | { kind: "gap"; parent: string | null; count: number; side: "earlier" | "later"; offset: number }
  /** Levels that are left out above a deep recursion. Choosing the row goes to `step`. */
  | { kind: "outer"; count: number; step: number }
);

const PAGE = 40;
const MOST_LEVELS = 16;

export class CallTree {
  #path: Path = [];
  /** What the learner opened or closed. Otherwise just the regions around the step are open. */
  readonly #opened = new Map<string, boolean>();
  readonly #offsets = new Map<string | null, number>();
  readonly #pages = new Map<string | null, { offset: number; page: Page }>();

  constructor(private readonly fetch: (request: Views["regions"]["request"]) => Promise<Page | undefined>) {}

  /** Opens the regions around a step, and turns each level's page to them. */
  reveal(path: Path): void {
    this.#path = path;
    for (const [level, { region, index }] of path.entries()) {
      const parent = path[level - 1]?.region.id ?? null;
      const offset = this.#offsets.get(parent) ?? 0;
      if (index < offset || index >= offset + PAGE) this.#offsets.set(parent, Math.max(0, index - PAGE / 2));
      if (this.#opened.get(region.id) === false) this.#opened.delete(region.id);
    }
  }

  setOpen(id: string, open: boolean): void {
    this.#opened.set(id, open);
  }

  turnPage(parent: string | null, offset: number): void {
    this.#offsets.set(parent, offset);
  }

  async rows(): Promise<Row[]> {
    const hidden = Math.max(0, this.#path.length - MOST_LEVELS);
    const top = this.#path[hidden - 1]?.region;
    const rows = await this.#childRows(top?.id ?? null, 0);
    return top ? [{ kind: "outer", key: "outer", depth: 0, count: hidden, step: top.firstStep }, ...rows] : rows;
  }

  async #childRows(parent: string | null, depth: number): Promise<Row[]> {
    const offset = this.#offsets.get(parent) ?? 0;
    const cached = this.#pages.get(parent);
    const page = cached?.offset === offset ? cached.page : await this.fetch({ parent, offset, limit: PAGE });
    if (!page) return [];
    this.#pages.set(parent, { offset, page });

    const gap = (side: "earlier" | "later", count: number, to: number): Row[] =>
      count > 0 ? [{ kind: "gap", key: `${side} ${parent}`, depth, parent, side, count, offset: to }] : [];
    const around = new Set(this.#path.slice(-MOST_LEVELS).map(({ region }) => region.id));
    const subtrees = page.regions.map(async (region): Promise<Row[]> => {
      const open = region.hasChildren && (this.#opened.get(region.id) ?? around.has(region.id));
      const current = region.id === this.#path.at(-1)?.region.id;
      const children = open ? await this.#childRows(region.id, depth + 1) : [];
      return [{ kind: "region", key: region.id, depth, region, open, current }, ...children];
    });
    return [
      ...gap("earlier", offset, Math.max(0, offset - PAGE)),
      ...(await Promise.all(subtrees)).flat(),
      ...gap("later", page.total - offset - page.regions.length, offset + PAGE),
    ];
  }
}
