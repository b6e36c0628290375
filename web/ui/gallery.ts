// The gallery: a dialog of examples by topic.

import { h, showDialog } from "../dom/elements.ts";
import type { Example } from "../options.ts";

export function showGallery(parent: HTMLElement, examples: readonly Example[], open: (example: Example) => void): void {
  const card = (example: Example) =>
    h(
      "button",
      {
        type: "button",
        class: "card",
        onclick: () => {
          dialog.close();
          open(example);
        },
      },
      h("span", { class: "card-title" }, example.title),
      h("span", { class: "card-text" }, example.description),
    );
  const groups = [...new Set(examples.map(({ group }) => group))].flatMap((name) => [
    h("h3", {}, name),
    h("div", { class: "cards" }, ...examples.filter(({ group }) => group === name).map(card)),
  ]);
  const dialog = showDialog(parent, "Examples", ...groups);
  dialog.classList.add("wide");
}
