// The buttons in the picture's corner, and beside them a way to undo each thing that was hidden or unfolded.

import type { Fold } from "../../engine/protocol.ts";
import { shortened } from "../../layout/text.ts";
import { button, element } from "./element.ts";
import type { Command } from "./menu.ts";

/** Paths on a 16 by 16 grid. */
export const ICONS = {
  zoomOut: "M3.5 8h9",
  zoomIn: "M3.5 8h9M8 3.5v9",
  fit: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  tidy: "M6 2.5h4v3.5H6zM2 10h4v3.5H2zM10 10h4v3.5h-4zM8 6v2M4 10V8h8v2",
  more: "M3.2 8h.6M7.7 8h.6M12.2 8h.6",
};

export function iconButton(path: string, { label, key, run }: Command): HTMLButtonElement {
  const namespace = "http://www.w3.org/2000/svg";
  const [icon, stroke] = [document.createElementNS(namespace, "svg"), document.createElementNS(namespace, "path")];
  icon.setAttribute("viewBox", "0 0 16 16");
  icon.setAttribute("aria-hidden", "true");
  stroke.setAttribute("d", path);
  icon.append(stroke);
  return button({ "aria-label": label, title: key ? `${label} (${key.toUpperCase()})` : label }, icon, run);
}

export function toolbar(buttons: HTMLButtonElement[]): HTMLElement {
  return element("div", { class: "picture-toolbar", role: "group", "aria-label": "Picture controls" }, ...buttons);
}

export function undoChips(fold: Fold, change: (change: Partial<Fold>) => void): HTMLButtonElement[] {
  const shows = (list: "hiddenLabels" | "hiddenFields", prefix: string) =>
    fold[list].map((name) =>
      button({}, `Show ${prefix}${shortened(name, 20)}`, () =>
        change({ [list]: fold[list].filter((it) => it !== name) }),
      ),
    );
  const refold = fold.opened.length > 0 ? [button({}, "Fold again", () => change({ opened: [] }))] : [];
  return [...shows("hiddenLabels", ""), ...shows("hiddenFields", "."), ...refold];
}
