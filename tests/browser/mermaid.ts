// Draws diagrams with the real Mermaid.

import { createRequire } from "node:module";
import type { Page } from "@playwright/test";

/** Fills an empty page with the diagrams, and gives its body. A diagram that does not parse throws. */
export async function renderMermaid(page: Page, diagrams: string[]) {
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve("mermaid/dist/mermaid.min.js") });
  await page.evaluate(async (diagrams) => {
    for (const [index, diagram] of diagrams.entries()) {
      document.body.insertAdjacentHTML("beforeend", (await globalThis.mermaid.render(`diagram${index}`, diagram)).svg);
    }
  }, diagrams);
  return page.locator("body");
}
