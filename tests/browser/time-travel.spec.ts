// Moving through a run, and the links between code, picture and panels.

import { expect, test } from "./playground.ts";

const PROGRAM = `function double(n) {
  const twice = n * 2;
  return twice;
}
const box = { total: 100 };
for (const n of [11, 12, 13]) {
  box.total += double(n);
  console.log(box.total);
}
const other = { box };
`;

test.beforeEach(({ rondo }) => rondo.paste(PROGRAM));

async function expectStops(rondo, stops) {
  for (const [key, caption] of stops) {
    await rondo.press(key);
    await expect(rondo.caption, `after ${key}`).toHaveText(caption);
  }
}

test("into, over and out work in both directions", async ({ rondo }) => {
  await rondo.clickLine(7);
  await expectStops(rondo, [
    ["Shift+F8", "Before line 7"],
    ["F7", "Before line 2"],
    ["F7", "Before line 3"],
    ["F7", "Returning from line 3"],
    ["Shift+F9", "Before line 7"],
    ["F8", "Before line 8"],
    ["Shift+F7", "Returning from line 3"],
    ["F9", "Before line 8"],
    ["F10", "At the end"],
  ]);
  await rondo.button("To the previous breakpoint, or the start").click();
  await expect(rondo.slider).toHaveValue("0");
  await expect(rondo.printed).toHaveCount(0);
});

test("a step looks the same however it was reached, and no quick key is lost", async ({ rondo }) => {
  await rondo.slider.fill("0");
  await rondo.slider.focus();
  await rondo.press(...Array(9).fill("ArrowRight"));
  await expect(rondo.slider).toHaveValue("9");
  const words = async () => (await rondo.drawn()).map(({ text }) => text).sort();
  const forwards = await words();
  await rondo.slider.fill("15");
  await rondo.press(...Array(6).fill("ArrowLeft"));
  expect(await words()).toEqual(forwards);
});

test("a breakpoint stops both ways, and moves with its line", async ({ rondo, page }) => {
  await page.locator(".cm-lineNumbers").getByText("8", { exact: true }).click();
  await rondo.press("Shift+F10");
  await expect(rondo.caption).toHaveText("Before line 8 · at a breakpoint");
  await expect(rondo.printed).toHaveText(["122", "146"]);
  await rondo.editor.focus();
  await rondo.press("ControlOrMeta+Home", "Enter");
  await rondo.slider.fill("0");
  await rondo.press("F10");
  await expect(rondo.caption).toHaveText("Before line 9 · at a breakpoint");
  await expect(rondo.printed).toHaveCount(0);
});

test("a watchpoint stops at each write of a field, both ways", async ({ rondo }) => {
  const panel = await rondo.openPanel("Watch");
  await panel.getByRole("combobox").selectOption({ label: "box.total" });
  await rondo.button("Add").click();
  const value = panel.getByRole("list", { name: "Watchpoints" }).locator("code");
  await expect(value).toHaveText("172");
  for (const [key, expected] of [
    ["Shift+F10", "146"],
    ["Shift+F10", "122"],
    ["F10", "146"],
  ]) {
    await rondo.press(key);
    await expect(value).toHaveText(expected);
    await expect(rondo.caption).toContainText("at a watchpoint");
  }
});

test("the cursor shows a line's last visit, and keys move between visits", async ({ rondo, page }) => {
  await rondo.clickLine(2);
  await expect(page.locator(".visits")).toContainText("visit 3 of 3");
  await expect(rondo.outline).toContainText("twice is 26");
  await rondo.press("Shift+F4");
  await expect(rondo.outline).toContainText("twice is 24");
  // The chosen turn holds for other lines, and through broken text.
  await rondo.clickLine(8);
  await expect(page.locator(".visits")).toContainText("visit 2 of 3");
  await rondo.type("\nbox.total -= 1;");
  await expect(rondo.outline).toContainText("total is 144");
});

test("a call chosen in the tree is the context for the cursor", async ({ rondo }) => {
  const tree = (await rondo.openPanel("Calls")).getByRole("tree");
  await tree.getByRole("treeitem", { name: /^for/ }).locator(".twisty").click();
  await tree.getByRole("treeitem", { name: /^turn 2/ }).click();
  await expect(tree.getByRole("treeitem", { name: /^double\(12\) → 24/ })).toBeVisible();
  await rondo.press("ArrowDown", "Enter");
  await expect(rondo.currentLine).toHaveText("const twice = n * 2;");
  await rondo.clickLine(7);
  await expect(rondo.outline).toContainText("total is 146");
});

test("a click on an object or a field goes to the code that made or set it", async ({ rondo, page }) => {
  await rondo.clickDrawn("172");
  await expect(rondo.caption).toHaveText("total was set on line 7");
  await expect(page.locator(".cause-line")).toHaveText("box.total += double(n);");
  await rondo.clickDrawn("Object");
  await expect(rondo.caption).toHaveText("Made on line 5");
  await expect(rondo.outline).toContainText("total is 100");
});

test("a click on output goes to the moment it was printed", async ({ rondo }) => {
  await rondo.output.getByText("146").click();
  await expect(rondo.outline).toContainText("total is 146");
  await expect(rondo.printed).toHaveCount(2);
});

test("the summary shows what the cursor's line added, over the final picture", async ({ rondo }) => {
  await rondo.button("Summary").click();
  await rondo.clickLine(5);
  await expect(rondo.caption).toHaveText("All that line 5 did");
  await expect(rondo.outline).toContainText("Object 1 (new)");
  await expect(rondo.outline).toContainText("total is 172");
});

test("play walks to the end and stops", async ({ rondo }) => {
  await rondo.press("Shift+F7", "Shift+F7");
  await rondo.button("Play").click();
  await expect(rondo.caption).toHaveText("At the end");
  await expect(rondo.button("Play")).toHaveAttribute("aria-pressed", "false");
});

test("the queues show what waits for the event loop", async ({ rondo }) => {
  await expect(rondo.button("Queues")).toBeHidden();
  await rondo.paste(
    "function late() {}\nfunction soon() {}\nsetTimeout(late, 50);\nqueueMicrotask(soon);\nlet done = 1;",
  );
  const panel = await rondo.openPanel("Queues");
  await rondo.clickLine(4);
  await expect(panel.getByRole("list", { name: "Microtasks" })).toContainText("soon");
  await expect(panel.getByRole("list", { name: "Timers" })).toContainText(/late.*at 50 ms/);
  await rondo.press("F10");
  await expect(panel.getByRole("list")).toHaveCount(0);
});

test("the seed and the language are chosen in the settings", async ({ rondo }) => {
  await rondo.paste("console.log(Math.random());");
  const first = await rondo.output.innerText();
  const panel = await rondo.openPanel("Settings");
  await rondo.button("Next seed").click();
  await expect(rondo.output).not.toHaveText(first);
  await panel.getByLabel("Seed").fill("0");
  await expect(rondo.output).toHaveText(first);

  await rondo.paste("begin b1 var x; x = 6 * 7; remove x; end");
  await expect(rondo.status).toHaveText("Syntax error");
  await panel.getByLabel("Language").selectOption("Block language");
  await expect(rondo.output).toHaveText("x = 42");
});
