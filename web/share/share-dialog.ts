// The Share dialog: a permalink, and the two ways to put the program in another page.

import { button, h, showDialog } from "../dom/elements.ts";
import type { Snapshot } from "../state/snapshot.ts";
import { createLink } from "./link.ts";
import { elementSnippet, frameSnippet } from "./snippets.ts";

/** Some chat and mail programs cut longer links. */
const SAFE_LINK_LENGTH = 2000;

export async function showShare(parent: HTMLElement, snapshot: Snapshot): Promise<void> {
  const site = location.origin + location.pathname;
  const link = await createLink(snapshot, site).catch((error: Error) => error);
  const status = h("p", { class: "hint", role: "status" });

  const part = (label: string, hint: string, text: string, rows: number) => {
    const field = h("textarea", { readonly: true, rows, spellcheck: "false", onfocus: () => field.select() }, text);
    const copy = async () => {
      field.select();
      try {
        await navigator.clipboard.writeText(text);
        status.textContent = `${label} copied.`;
      } catch {
        status.textContent = "The browser does not let the page copy. The text is selected: copy it yourself.";
      }
    };
    const copyButton = button({ label: "Copy", class: "outlined", run: copy });
    copyButton.ariaLabel = `Copy ${label.toLowerCase()}`;
    field.ariaLabel = label;
    return h(
      "section",
      {},
      h("h3", {}, label),
      h("p", { class: "hint" }, hint),
      h("div", { class: "row" }, field, copyButton),
    );
  };

  const local = ["localhost", "127.0.0.1", "[::1]"].includes(location.hostname);
  const linkHint = (length: number) =>
    `It holds the program and this step; nothing is uploaded.${
      length > SAFE_LINK_LENGTH ? ` At ${length.toLocaleString("en")} characters, some chat programs will cut it.` : ""
    }`;
  const frameHint = "For learning platforms that forbid scripts.";
  const elementHint = "For your own pages. One script tag serves any number of figures.";
  showDialog(
    parent,
    "Share",
    local &&
      h(
        "p",
        { class: "hint" },
        "This Rondo runs on your own computer, so its links work only here. Host the site to share them.",
      ),
    link instanceof Error ? h("p", {}, link.message) : part("Link", linkHint(link.length), link, 2),
    part("Element", elementHint, elementSnippet(snapshot, site), 5),
    typeof link === "string" && part("Iframe", frameHint, frameSnippet(link), 3),
    status,
  ).classList.add("share");
}
