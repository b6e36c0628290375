// The buttons in the picture's corner, and beside them a way to undo each thing that was hidden or unfolded.

import { h } from "../../dom/elements.ts";
import { type IconName, icon } from "../../dom/icons.ts";
import type { Fold } from "../../engine/protocol.ts";
import { shortened } from "../../layout/text.ts";
import type { Command } from "./menu.ts";

export function iconButton(name: IconName, { label, key, run }: Command): HTMLButtonElement {
  const title = key ? `${label} (${key.toUpperCase()})` : label;
  return h("button", { type: "button", "aria-label": label, title, onclick: run }, icon(name));
}

const chip = (label: string, run: () => void) => h("button", { type: "button", onclick: run }, label);

export function toolbar(buttons: HTMLButtonElement[]): HTMLElement {
  return h("div", { class: "picture-toolbar", role: "group", "aria-label": "Picture controls" }, ...buttons);
}

export function undoChips(fold: Fold, change: (change: Partial<Fold>) => void): HTMLButtonElement[] {
  const shows = (list: "hiddenLabels" | "hiddenFields", prefix: string) =>
    fold[list].map((name) =>
      chip(`Show ${prefix}${shortened(name, 20)}`, () => change({ [list]: fold[list].filter((it) => it !== name) })),
    );
  const refold = fold.opened.length > 0 ? [chip("Fold again", () => change({ opened: [] }))] : [];
  return [...shows("hiddenLabels", ""), ...shows("hiddenFields", "."), ...refold];
}
