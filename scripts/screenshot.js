// Takes docs/screenshot.png from the built page: the AVL example, just after an edit.

import { join } from "node:path";
import { chromium } from "@playwright/test";
import { preview } from "vite";
import { chromiumArguments, findChromium } from "./chromium.js";
import { root } from "./shell.js";

const server = await preview({ root, preview: { host: "127.0.0.1", port: 0 } });
const browser = await chromium.launch({ executablePath: findChromium(), args: chromiumArguments() });
try {
  const page = await browser.newPage({
    viewport: { width: 1360, height: 820 },
    deviceScaleFactor: 1.5,
    reducedMotion: "reduce",
    serviceWorkers: "block",
  });
  const settled = () => page.locator(".workspace[data-busy=false]").waitFor();
  await page.goto(server.resolvedUrls?.local[0] ?? "");
  await settled();
  await page.getByRole("button", { name: "Examples" }).click();
  await page.getByRole("dialog").getByText("AVL tree", { exact: true }).click();
  await settled();
  await page.getByRole("textbox", { name: "Program" }).press("ControlOrMeta+End");
  await page.locator(".cm-line", { hasText: "key <= 7" }).getByText("7", { exact: true }).dblclick();
  await page.keyboard.insertText("9");
  await settled();
  await page.locator(".cm-line", { hasText: "root = insert(root, key)" }).click();
  await page.mouse.move(0, 0);
  await settled();
  await page.screenshot({ path: join(root, "docs/screenshot.png") });
} finally {
  await browser.close();
  await server.close();
}
