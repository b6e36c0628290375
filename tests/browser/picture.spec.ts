// Using the picture: pointer, keyboard, animation and export.

import { readFile } from "node:fs/promises";
import { AWKWARD_PROGRAM, AWKWARD_TEXTS } from "./awkward.ts";
import { renderMermaid } from "./mermaid.ts";
import { expect, test } from "./playground.ts";

const LIST = `class Link { constructor(value, next) { this.value = value; this.next = next; } }
const head = new Link(11, new Link(22, new Link(33, null)));
const other = { note: 44 };`;

const texts = async (rondo) => (await rondo.drawn()).map(({ text }) => text);
const placeOf = async (rondo, wanted) => (await rondo.drawn()).find(({ text }) => text === wanted);
const surface = (rondo) => rondo.within.getByRole("application", { name: "Variables and objects" });
const choose = (rondo, name) => rondo.within.getByRole("menuitem", { name }).click();

async function drag(rondo, from, dx, dy) {
  const { x, y } = await rondo.canvas.boundingBox();
  const { mouse } = rondo.page;
  await mouse.move(x + from.x + 2, y + from.y - 3);
  await mouse.down();
  await mouse.move(x + from.x + 2 + dx, y + from.y - 3 + dy, { steps: 3 });
  await mouse.up();
}

async function save(rondo, format) {
  await rondo.button("Export and more").click();
  const [download] = await Promise.all([rondo.page.waitForEvent("download"), choose(rondo, `Save as ${format}`)]);
  return readFile(await download.path());
}

test("a dragged object stays through an edit, until the picture is tidied up", async ({ rondo }) => {
  await rondo.paste(LIST);
  await rondo.button("Tidy up").click();
  const [before, neighbour] = [await placeOf(rondo, "22"), await placeOf(rondo, "11")];
  await drag(rondo, before, 0, 200);
  expect(Math.abs((await placeOf(rondo, "22")).y - before.y - 200)).toBeLessThanOrEqual(1);
  expect(await placeOf(rondo, "11")).toEqual(neighbour);

  await rondo.paste(LIST.replace("22", "55"));
  expect((await placeOf(rondo, "55")).y).toBeGreaterThan(before.y + 150);
  await rondo.button("Tidy up").click();
  expect((await placeOf(rondo, "55")).y).toBe((await placeOf(rondo, "11")).y);
});

test("pan, zoom and fit", async ({ rondo }) => {
  await rondo.paste(LIST);
  await rondo.button("Fit").click();
  const span = async () => (await placeOf(rondo, "22")).x - (await placeOf(rondo, "11")).x;
  const [start, startSpan] = [await placeOf(rondo, "11"), await span()];
  await drag(rondo, { x: 100, y: 350 }, 30, 40);
  expect(await placeOf(rondo, "11")).toEqual({ text: "11", x: start.x + 30, y: start.y + 40 });

  await rondo.page.keyboard.down("Control");
  await rondo.page.mouse.wheel(0, 100);
  await rondo.page.keyboard.up("Control");
  await expect.poll(span).toBeLessThan(startSpan * 0.9);
  await rondo.button("Zoom in").click();
  expect(await span()).toBeGreaterThan(startSpan * 0.95);
  await rondo.button("Fit").click();
  expect(await placeOf(rondo, "11")).toEqual(start);
});

test("two fingers zoom", async ({ rondo, page }) => {
  await rondo.paste(LIST);
  const span = async () => (await placeOf(rondo, "22")).x - (await placeOf(rondo, "11")).x;
  const before = await span();
  const { x, y } = await rondo.canvas.boundingBox();
  const devtools = await page.context().newCDPSession(page);
  const fingers = (apart) => [-1, 1].map((side) => ({ id: side + 1, x: x + 200 + side * apart, y: y + 300 }));
  await devtools.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: fingers(100) });
  await devtools.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: fingers(60) });
  await devtools.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await expect.poll(async () => (await span()) / before).toBeCloseTo(0.6, 1);
});

test("a field or a class can be hidden and shown again", async ({ rondo }) => {
  await rondo.paste(LIST);
  await rondo.clickDrawn("11", { button: "right" });
  await rondo.expectAccessible();
  await choose(rondo, "Hide every .value");
  await expect.poll(() => texts(rondo)).not.toContain("11");
  await rondo.clickDrawn("Link", { button: "right" });
  await choose(rondo, "Hide every Link");
  await expect.poll(() => texts(rondo)).toContain("‹Link›");
  await rondo.button("Show Link").click();
  await rondo.button("Show .value").click();
  await expect.poll(() => texts(rondo)).toContain("11");
});

test("a long list folds, and unfolds on a click", async ({ rondo }) => {
  await rondo.paste("let head = null;\nfor (let i = 0; i < 100; i++) head = { next: head };\nconst done = true;");
  await expect(rondo.outline).toContainText("88 more (folded)");
  const label = (await texts(rondo)).find((text) => text.includes("88"));
  await rondo.clickDrawn(label);
  await expect(rondo.outline).toContainText("76 more (folded)");
  await rondo.button("Fold again").click();
  await expect(rondo.outline).toContainText("88 more (folded)");
});

test("hovering lets all recede that the object does not reach", async ({ rondo }) => {
  await rondo.paste(LIST);
  const spots = await Promise.all(["11", "22", "33", "44"].map((text) => placeOf(rondo, text)));
  const opaque = () =>
    rondo.canvas.evaluate(
      (canvas, spots) =>
        spots.map(({ x, y }) => canvas.getContext("2d").getImageData(x - 6, y - 4, 1, 1).data[3] > 200),
      spots,
    );
  await rondo.canvas.hover({ position: spots[1] });
  await expect.poll(opaque).toEqual([false, true, true, false]);
  await rondo.editor.hover();
  await expect.poll(opaque).toEqual([true, true, true, true]);
});

test("the keyboard follows arrows, moves objects and opens the menu", async ({ rondo }) => {
  await rondo.paste(LIST);
  const said = rondo.within.locator(".rondo-picture [aria-live]");
  await surface(rondo).focus();
  await rondo.press("ArrowDown", "ArrowDown");
  await expect(said).toHaveText("head points to Link 1");
  await rondo.press("ArrowRight", "ArrowDown", "ArrowDown", "ArrowRight", "ArrowDown");
  await expect(said).toHaveText("value is 22");

  const before = await placeOf(rondo, "22");
  await rondo.press("Shift+ArrowDown");
  expect((await placeOf(rondo, "22")).y).toBeGreaterThan(before.y + 10);
  await rondo.press("p");
  expect(await placeOf(rondo, "22")).toEqual(before);

  await rondo.press("m");
  await expect(rondo.within.getByRole("menuitem").first()).toBeFocused();
  await rondo.press("Escape", "ArrowLeft");
  await expect(said).toHaveText("next points to Link 2");
});

for (const [reducedMotion, glides] of [
  ["no-preference", true],
  ["reduce", false],
] as const) {
  test(`objects ${glides ? "glide" : "jump"} when the motion preference is ${reducedMotion}`, async ({
    rondo,
    page,
  }) => {
    await page.emulateMedia({ reducedMotion });
    await rondo.paste(LIST);
    await drag(rondo, await placeOf(rondo, "22"), 0, 200);
    const dragged = await placeOf(rondo, "22");
    // With the page's clock held, the frame painted at the click is the first of any animation.
    const first = await rondo.button("Tidy up").evaluate((button) => {
      const now = performance.now();
      performance.now = () => now;
      button.click();
      delete performance.now;
      return button
        .closest(".rondo-picture")
        .querySelector("canvas")
        .drawn.find(({ text }) => text === "22");
    });
    expect(Math.abs(first.y - dragged.y) < 2).toBe(glides);
    expect((await placeOf(rondo, "22")).y).toBe((await placeOf(rondo, "11")).y);
  });
}

test("a summary signs the arrows that a line added and removed", async ({ rondo }) => {
  await rondo.paste(`${LIST}\nconst skipped = head.next;\nhead.next = skipped.next;`);
  await rondo.button("Summary").click();
  await expect.poll(() => texts(rondo)).toEqual(expect.arrayContaining(["+", "×"]));
  await expect(rondo.outline).toContainText(/next points to Link \d \(added, no longer to Link \d\)/);
});

test("exports are readable files in which the learner's text stays text", async ({ rondo, page }) => {
  await rondo.paste(AWKWARD_PROGRAM);
  const svgTexts = await page.evaluate(
    (svg) =>
      [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("text, parsererror")].map(
        (it) => it.textContent,
      ),
    String(await save(rondo, "SVG")),
  );
  expect(svgTexts).toEqual(expect.arrayContaining(AWKWARD_TEXTS));
  expect(svgTexts.toSorted()).toEqual((await texts(rondo)).toSorted());

  const png = await save(rondo, "PNG");
  expect(png.toString("latin1", 1, 4)).toBe("PNG");
  expect(png.readUInt32BE(16)).toBeGreaterThan(600);

  const diagram = String(await save(rondo, "Mermaid"));
  const body = await renderMermaid(await page.context().newPage(), [diagram]);
  const shown = (await body.locator(".nodeLabel, .edgeLabel").allTextContents()).join("\n");
  for (const text of AWKWARD_TEXTS) expect(shown.replaceAll("\u200b", "")).toContain(text);
});
