import { fileURLToPath } from "node:url";
import { chromium, type Page } from "@playwright/test";
import { preview } from "vite";
import { chromiumArguments, findChromium } from "../../scripts/chromium.js";
import { AVL_INSERT } from "../relabel.ts";
import { median, type Suite, table } from "../suite.ts";

const KEYSTROKES = 40;
const WARM_UP = 20;
/** Longer than a glide, so that each keystroke finds the page at rest. */
const PAUSE_MILLISECONDS = 400;

/** Ends with the label of the last `changed` keys, which is what gets typed into. */
const program = (size: number, changed: number) => `${AVL_INSERT}
const sumBelow = (node) => (node === null ? 0 : node.key + sumBelow(node.left) + sumBelow(node.right));
let root = null;
let label = "old";
for (let key = 0; key < ${size - changed}; key++) root = insert(root, key, label);
function finish(newLabel) {
  label = newLabel;
  for (let key = ${size - changed}; key < ${size}; key++) root = insert(root, key, label);
  let total = 0;
  for (let turn = 0; turn < 5; turn++) total += sumBelow(root);
  console.log(total);
}
finish("new");`;

interface Sample {
  drawn: number;
  framed: number;
}

/** Runs in the page, as text, since a compiled function may refer to its compiler's helpers. */
const STOPWATCH = `{
  let pressed, awaited, report;
  addEventListener("keydown", (event) => { pressed = event.timeStamp; }, true);
  window.expectText = (text) => { awaited = text; window.sample = new Promise((resolve) => { report = resolve; }); };
  const { fillText } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
    fillText.call(this, text, x, y);
    if (text !== awaited) return;
    awaited = undefined;
    queueMicrotask(() => {
      const drawn = performance.now() - pressed;
      const channel = new MessageChannel();
      channel.port1.onmessage = () => report({ drawn, framed: performance.now() - pressed });
      requestAnimationFrame(() => channel.port2.postMessage(null));
    });
  };
}`;

async function keystrokes(page: Page, source: string): Promise<Sample[]> {
  await page.getByRole("textbox", { name: "Program" }).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(source);
  for (const _ of '");') await page.keyboard.press("ArrowLeft");
  await page.locator('.workspace[data-busy="false"]').waitFor();
  const samples: Sample[] = [];
  for (let stroke = 0; stroke < WARM_UP + KEYSTROKES; stroke++) {
    const [key, label] = stroke % 2 === 0 ? ["x", "newx"] : ["Backspace", "new"];
    await page.waitForTimeout(PAUSE_MILLISECONDS);
    await page.evaluate(`expectText("'${label}'")`);
    await page.keyboard.press(key);
    samples.push(await page.evaluate<Sample>("sample"));
  }
  return samples.slice(WARM_UP);
}

export default {
  title: "From a keystroke to the picture",
  async measure() {
    const root = fileURLToPath(new URL("../..", import.meta.url));
    const server = await preview({ root, preview: { host: "127.0.0.1", port: 0 } });
    const browser = await chromium.launch({ executablePath: findChromium(), args: chromiumArguments() });
    const rows: (string | number)[][] = [];
    try {
      for (const [size, changed, target] of [
        [100, 100, 16],
        [5000, 10, 50],
      ] as const) {
        const page = await browser.newPage({ viewport: { width: 1920, height: 1080 }, serviceWorkers: "block" });
        await page.addInitScript(STOPWATCH);
        await page.goto(server.resolvedUrls?.local[0] ?? "");
        const samples = await keystrokes(page, program(size, changed));
        const framed = samples.map((sample) => sample.framed).sort((a, b) => a - b);
        const slow = framed[Math.floor(framed.length * 0.9)] ?? Number.NaN;
        rows.push([size, changed, median(samples.map((sample) => sample.drawn)), median(framed), slow, target]);
        await page.close();
      }
    } finally {
      await browser.close();
      await server.close();
    }
    return `A program fills an AVL tree and sums its keys five times. Each keystroke changes the label that the last keys get,
and the picture shows the whole tree, folded. Times start at the key's event. "Drawn" ends when the new label is on the
canvas, and "painted" when the browser has rendered the next frame, which includes waiting for a 60 Hz tick. The built
page runs in headless Chromium ${browser.version()} at 1920 × 1080 without a GPU: ${KEYSTROKES} keystrokes after ${WARM_UP} to warm up.

${table(["keys", "changed", "drawn, median ms", "painted, median ms", "painted, 90th percentile", "target"], rows)}`;
  },
} satisfies Suite;
