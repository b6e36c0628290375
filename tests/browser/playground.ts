// What browser tests share: the `rondo` fixture, an open page with the words to use it as a learner would.
// A test fails if the page throws.

import { AxeBuilder } from "@axe-core/playwright";
import { test as base, expect, type Locator, type Page } from "@playwright/test";

export { expect };

export interface DrawnText {
  text: string;
  x: number;
  y: number;
}

/** Runs in the page: keeps, on each canvas, the text of its latest frame and where on the canvas it is. */
function recordDrawnText() {
  const prototype = CanvasRenderingContext2D.prototype;
  const { clearRect, fillText } = prototype;
  prototype.clearRect = function (...area) {
    this.canvas.drawn = [];
    clearRect.apply(this, area);
  };
  prototype.fillText = function (text, x, y) {
    const at = this.getTransform().transformPoint({ x, y });
    this.canvas.drawn?.push({ text, x: at.x / devicePixelRatio, y: at.y / devicePixelRatio });
    fillText.call(this, text, x, y);
  };
}

export class Rondo {
  readonly editor: Locator;
  readonly caption: Locator;
  readonly status: Locator;
  readonly problem: Locator;
  readonly notice: Locator;
  readonly output: Locator;
  /** The part of the output that has been printed by the current step. */
  readonly printed: Locator;
  readonly slider: Locator;
  readonly canvas: Locator;
  /** The picture in words. */
  readonly outline: Locator;
  /** The line about to run, while stepping. */
  readonly currentLine: Locator;

  /** `within` picks one playground of several. */
  constructor(
    readonly page: Page,
    readonly within: Page | Locator = page,
  ) {
    this.editor = within.getByRole("textbox", { name: "Program" });
    this.caption = within.locator(".caption-text");
    this.status = within.locator(".status");
    this.problem = within.locator(".problem");
    this.notice = within.locator(".notice");
    this.output = within.locator(".printed");
    this.printed = within.locator(".printed .done");
    this.slider = within.getByRole("slider", { name: "Step of the run" });
    this.canvas = within.locator(".picture canvas");
    this.outline = within.getByRole("list", { name: "Outline of the picture" });
    this.currentLine = within.locator(".current-line");
  }

  async open(url = "./") {
    await this.page.addInitScript(recordDrawnText);
    await this.page.goto(url);
    await this.settled();
  }

  /** Waits until what is on show answers the text as it stands. */
  async settled() {
    await expect(this.within.locator(".workspace")).toHaveAttribute("data-busy", "false");
  }

  /** Replaces the program at one stroke, as pasting does. */
  async paste(source: string) {
    await this.editor.focus();
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(source);
    await this.settled();
  }

  /** Types key by key. The editor indents, so lines are typed without their indentation. */
  async type(text: string) {
    await this.editor.focus();
    await this.page.keyboard.type(text.replace(/\n +/g, "\n"));
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
    await this.settled();
  }

  /** Puts the cursor at the end of a line. */
  async clickLine(line: number) {
    await this.within
      .locator(".cm-line")
      .nth(line - 1)
      .click();
    await this.press("End");
  }

  /** The text in the editor, which must be short enough to be in view. */
  async source() {
    return (await this.within.locator(".cm-line").allTextContents()).join("\n");
  }

  button(name: string) {
    return this.within.getByRole("button", { name, exact: true });
  }

  async openPanel(title: string) {
    await this.button(title).click();
    return this.within.getByRole("group", { name: title, exact: true });
  }

  async openExample(title: string) {
    await this.button("Examples").click();
    await this.within.getByRole("dialog").getByText(title, { exact: true }).click();
    await this.settled();
  }

  /** The text on the canvas, once nothing is fading or gliding. */
  async drawn(): Promise<DrawnText[]> {
    await this.settled();
    return this.canvas.evaluate(async (canvas) => {
      for (let before: unknown; before !== canvas.drawn; ) {
        before = canvas.drawn;
        for (const _ of [1, 2]) await new Promise(requestAnimationFrame);
      }
      return canvas.drawn.map(({ text, x, y }) => ({ text, x: Math.round(x), y: Math.round(y) }));
    });
  }

  /** Clicks the `index`-th place where `text` is drawn, counting from the left. */
  async clickDrawn(text: string, { index = 0, button = "left" } = {}) {
    const { x, y } = (await this.drawn()).filter((it) => it.text === text).sort((a, b) => a.x - b.x)[index];
    await this.canvas.click({ position: { x: x + 2, y: y - 3 }, button });
  }

  async expectAccessible() {
    const { violations } = await new AxeBuilder({ page: this.page }).analyze();
    expect(
      violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`)),
    ).toEqual([]);
  }
}

export const test = base.extend<{ rondo: Rondo }>({
  rondo: async ({ page }, use) => {
    const errors: Error[] = [];
    page.on("pageerror", (error) => errors.push(error));
    const rondo = new Rondo(page);
    await rondo.open();
    await use(rondo);
    expect(errors).toEqual([]);
  },
});
