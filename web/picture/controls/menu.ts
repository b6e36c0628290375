// A pop-up menu inside the picture.

import { h } from "../../dom/elements.ts";
import { clamp, type Point } from "../../layout/geometry.ts";

export interface Command {
  label: string;
  /** The key that does the same while the picture has the focus. */
  key?: string;
  run(): void;
}

export class Menu {
  private open: { list: HTMLElement; opener: HTMLElement } | undefined;

  constructor(private readonly root: HTMLElement) {}

  /** `at` is in pixels from the root's corner. Closing gives the focus back to `opener`. */
  show(commands: Command[], at: Point, opener: HTMLElement): void {
    this.close();
    const items = commands.map(({ label, key, run }) => {
      const onclick = () => {
        this.close();
        run();
      };
      const item = h("button", { type: "button", role: "menuitem", tabindex: "-1", onclick }, label);
      if (key) item.append(h("span", { "aria-hidden": "true" }, key.toUpperCase()));
      return item;
    });
    const list = h("div", { class: "picture-menu", role: "menu", "aria-label": "Picture" }, ...items);
    // Safari does not focus a button that is clicked, so the menu would close before the click.
    list.addEventListener("mousedown", (event) => event.preventDefault());
    list.addEventListener("keydown", (event) => {
      const focused = items.indexOf(event.target as HTMLButtonElement);
      const next = { ArrowDown: focused + 1, ArrowUp: focused - 1, Home: 0, End: -1 }[event.key];
      if (next !== undefined) items.at(next % items.length)?.focus();
      else if (event.key === "Escape" || event.key === "Tab") this.close();
      else return;
      event.preventDefault();
      event.stopPropagation();
    });
    list.addEventListener("focusout", (event) => {
      if (!list.contains(event.relatedTarget as Node | null)) this.close(false);
    });
    this.root.append(list);
    list.style.left = `${clamp(at.x, 4, this.root.clientWidth - list.offsetWidth - 4)}px`;
    list.style.top = `${clamp(at.y, 4, this.root.clientHeight - list.offsetHeight - 44)}px`;
    this.open = { list, opener };
    items[0]?.focus({ preventScroll: true });
  }

  close(returnFocus = true): void {
    const { open } = this;
    this.open = undefined;
    if (returnFocus) open?.opener.focus({ preventScroll: true });
    open?.list.remove();
  }
}
