// The panel of calls and loop turns. It follows the step, and choosing a row sets the context for the cursor.

import { fill, h } from "../dom/elements.ts";
import { icon } from "../dom/icons.ts";
import { contextStep } from "../engine/focus.ts";
import { goTo } from "../state/changes.ts";
import { countOf, formatCount } from "../state/wording.ts";
import type { Workbench } from "../state/workbench.ts";
import { CallTree, type Row } from "./call-tree.ts";
import type { Panel } from "./panel.ts";

export const callsPanel: Panel = {
  id: "calls",
  title: "Calls",
  icon: "calls",
  mount(host, bench, isOpen) {
    const view = new CallsView(host, bench);
    bench.store.watch(
      (state) => [state.run],
      () => view.startAfresh(),
    );
    bench.follow(
      "regionPath",
      (state) => (isOpen(state) && state.scene ? { step: contextStep(state.scene) } : null),
      (path) => {
        view.tree.reveal(path);
        void view.redraw(true);
      },
    );
  },
};

class CallsView {
  tree = this.#newTree();
  #rows: Row[] = [];
  /** The key of the row that the keyboard is on. */
  #active: string | undefined;
  #drawings = 0;
  readonly #list = h("div", {
    class: "tree",
    role: "tree",
    "aria-label": "Calls and loop turns",
    hidden: true,
    onkeydown: (event) => this.#handleKey(event),
  });
  readonly #vacant = h("p", { class: "hint", hidden: true }, "This run has no calls or loops.");

  constructor(
    private readonly host: HTMLElement,
    private readonly bench: Workbench,
  ) {
    host.append(this.#list, this.#vacant);
  }

  /** The ids of regions last for one run. */
  startAfresh(): void {
    this.tree = this.#newTree();
  }

  async redraw(showCurrent = false): Promise<void> {
    const drawing = ++this.#drawings;
    const rows = await this.tree.rows();
    if (drawing !== this.#drawings || this.bench.store.state.phase !== "current") return;
    const hadFocus = this.#list.matches(":focus-within");
    const current = rows.findIndex((row) => row.kind === "region" && row.current);
    if (!rows.some(({ key }) => key === this.#active)) this.#active = rows[Math.max(0, current)]?.key;
    this.#rows = rows;
    fill(this.#list, ...rows.map((row) => this.#drawRow(row)));
    this.#list.hidden = rows.length === 0;
    this.#vacant.hidden = rows.length > 0;
    if (hadFocus) this.#list.querySelector<HTMLElement>("[tabindex='0']")?.focus();
    else if (showCurrent) this.#scrollTo(this.#list.children[current]);
  }

  #newTree(): CallTree {
    return new CallTree((request) => this.bench.engine.view("regions", request));
  }

  /** Not `scrollIntoView`, which would also scroll a page that embeds the playground. */
  #scrollTo(element: Element | undefined): void {
    if (!element) return;
    const [row, frame] = [element.getBoundingClientRect(), this.host.getBoundingClientRect()];
    if (row.top < frame.top || row.bottom > frame.bottom) this.host.scrollTop += row.top - frame.top - frame.height / 2;
  }

  #drawRow(row: Row): HTMLElement {
    const element = h("div", {
      class: `tree-row ${row.kind === "region" ? row.region.kind : "gap"}`,
      role: "treeitem",
      "aria-level": row.depth + 1,
      "aria-selected": String(row.kind === "region" && row.current),
      tabindex: row.key === this.#active ? 0 : -1,
      onclick: () => this.#choose(row),
    });
    element.style.setProperty("--depth", String(row.depth));
    if (row.kind !== "region") {
      element.append(
        row.kind === "gap" ? `${formatCount(row.count)} ${row.side}…` : `${countOf(row.count, "outer level")}…`,
      );
      return element;
    }
    const { label, result, line, hasChildren } = row.region;
    if (hasChildren) element.setAttribute("aria-expanded", String(row.open));
    const toggle = (event: Event) => {
      event.stopPropagation();
      this.#setOpen(row, !row.open);
    };
    element.title = result === null ? label : `${label} → ${result}`;
    fill(
      element,
      h("span", { class: "twisty", onclick: hasChildren ? toggle : undefined }, hasChildren && icon("next")),
      h("code", {}, label, result !== null && h("span", { class: "result" }, ` → ${result}`)),
      h("span", { class: "hint" }, `line ${line}`),
    );
    return element;
  }

  #choose(row: Row): void {
    this.#active = row.key;
    if (row.kind === "gap") {
      this.tree.turnPage(row.parent, row.offset);
    } else {
      // What is open stays open, so that the row does not slide away from under the pointer.
      for (const other of this.#rows) if (other.kind === "region" && other.open) this.tree.setOpen(other.key, true);
      this.bench.store.update(goTo(row.kind === "region" ? row.region.firstStep : row.step));
    }
    void this.redraw();
  }

  #setOpen(row: Row, open: boolean): void {
    this.#active = row.key;
    this.tree.setOpen(row.key, open);
    void this.redraw();
  }

  #handleKey(event: KeyboardEvent): void {
    const rows = this.#rows;
    const index = rows.findIndex(({ key }) => key === this.#active);
    const row = rows[index];
    if (!row) return;
    const open = row.kind === "region" && row.region.hasChildren ? row.open : null;
    const parent = rows.findLastIndex((other, at) => at < index && other.depth < row.depth);
    const actions: Record<string, () => void> = {
      ArrowDown: () => this.#focusRow(index + 1),
      ArrowUp: () => this.#focusRow(index - 1),
      Home: () => this.#focusRow(0),
      End: () => this.#focusRow(rows.length - 1),
      ArrowRight: () => (open === false ? this.#setOpen(row, true) : open && this.#focusRow(index + 1)),
      ArrowLeft: () => (open ? this.#setOpen(row, false) : this.#focusRow(parent)),
      Enter: () => this.#choose(row),
      " ": () => this.#choose(row),
    };
    if (!actions[event.key]) return;
    event.preventDefault();
    actions[event.key]?.();
  }

  #focusRow(index: number): void {
    const element = this.#list.children[index];
    if (!(element instanceof HTMLElement)) return;
    this.#active = this.#rows[index]?.key;
    this.#list.querySelector("[tabindex='0']")?.setAttribute("tabindex", "-1");
    element.tabIndex = 0;
    element.focus();
  }
}
