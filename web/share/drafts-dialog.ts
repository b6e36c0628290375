// The list of saved drafts.

import { button, fill, h, showDialog } from "../dom/elements.ts";
import type { Desk } from "./desk.ts";
import type { Draft } from "./drafts.ts";

const TITLE_LENGTH = 70;

export function showDrafts(parent: HTMLElement, desk: Desk): void {
  const row = (draft: Draft) => {
    const lines = draft.snapshot.source.trim().split("\n");
    const title = lines[0]?.slice(0, TITLE_LENGTH) ?? "";
    const when = new Date(draft.savedAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
    const open = () => {
      dialog.close();
      desk.openDraft(draft);
    };
    const card = h(
      "button",
      { type: "button", class: "card", onclick: open },
      h("code", { class: "card-title" }, title),
      h("span", { class: "card-text" }, `${when} · ${lines.length} ${lines.length === 1 ? "line" : "lines"}`),
    );
    const remove = () => {
      if (!confirm(`Delete the draft of ${when}?`)) return;
      desk.drafts.remove(draft);
      draw();
    };
    return h("div", { class: "row" }, card, button({ label: "Delete", title: `Delete ${title}`, run: remove }));
  };
  const list = h("div", { class: "drafts" });
  const draw = () => {
    const drafts = desk.drafts.list();
    const hint = desk.drafts.available
      ? `${drafts.length > 0 ? "" : "No drafts yet. "}What you type is saved here, in this browser only.`
      : "This browser lets Rondo store nothing. Download your program, or keep a link to it.";
    fill(list, h("p", { class: "hint" }, hint), ...drafts.map(row));
  };
  draw();
  const dialog = showDialog(parent, "Drafts", list);
}
