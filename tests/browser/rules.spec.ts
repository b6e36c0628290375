// The panels of rules and of the machine.

import { readFileSync } from "node:fs";
import { renderMermaid } from "./mermaid.ts";
import { expect, test } from "./playground.ts";

const SUM = "let n = 2;\nlet sum = 0;\nwhile (n > 0) {\n  sum = sum + n;\n  n = n - 1;\n}\n";

async function watch(rondo, source, rule) {
  await rondo.paste(source);
  const panel = await rondo.openPanel("Rules");
  await panel.getByRole("checkbox", { name: new RegExp(`^${rule} `) }).check();
  const number = panel.getByRole("spinbutton", { name: "Application" });
  const go = async (to) => {
    await number.fill(String(to));
    await number.press("Enter");
  };
  const marks = (side) => panel.getByRole("group", { name: side }).locator("[data-cell=store] :is(ins, del)");
  return { panel, number, go, marks };
}

test("an application shows its difference, and moves with the timeline", async ({ rondo }) => {
  const { panel, number, go, marks } = await watch(rondo, SUM, "assign");
  await expect(panel.getByRole("checkbox", { name: "while 3" })).toBeVisible();
  await go(1);
  await expect(marks("Before")).toHaveText(["L2 ↦ 0"]);
  await expect(marks("After")).toHaveText(["L2 ↦ 2"]);
  await expect(panel.getByRole("group", { name: "After" }).getByText("sum ↦ L2")).toBeHidden();
  await expect(rondo.slider).toHaveValue("3");
  await rondo.expectAccessible();

  await rondo.slider.fill("5");
  await expect(number).toHaveValue("3");
  await panel.getByRole("checkbox", { name: "Step keys move by these rules" }).check();
  for (const [key, step] of [
    ["F7", "6"],
    ["F7", "7"],
    ["Shift+F7", "6"],
    ["Shift+F7", "4"],
  ]) {
    await rondo.press(key);
    await expect(rondo.slider).toHaveValue(step);
  }
});

test("any two applications can be compared, and an edit brings new counts", async ({ rondo }) => {
  const { panel, go, marks } = await watch(rondo, SUM, "while");
  await go(1);
  await expect(rondo.slider).toHaveValue("2");
  await panel.getByRole("checkbox", { name: "Compare others with this one" }).check();
  await go(3);
  await expect(marks("After while (no. 3)")).toHaveText(["L1 ↦ 0", "L2 ↦ 3"]);
  await rondo.paste(SUM.replace("2", "20000"));
  await expect(panel.getByRole("checkbox", { name: "while 20,001" })).toBeVisible({ timeout: 60_000 });
  await go(20_000);
  await expect(panel.getByRole("group", { name: "Before" })).toContainText("while (true)");
});

test("Mermaid draws the export, and the learner's text stays text", async ({ rondo, context }) => {
  const texts = [
    'say "hi" [a](b) {c}',
    "`tick` ``` <img src=x onerror=alert(1)>",
    "%%{init}%% #35; &amp; $$x$$ **b** -->",
  ];
  const source = `let text = "";\n${texts.map((text) => `text = ${JSON.stringify(text)};\n`).join("")}`;
  await watch(rondo, source, "assign");
  for (const [label, count] of [
    ["Export each", 3],
    ["Export as a chain", 1],
  ]) {
    const [download] = await Promise.all([rondo.page.waitForEvent("download"), rondo.button(label).click()]);
    const markdown = readFileSync(await download.path(), "utf8");
    const diagrams = [...markdown.matchAll(/^```mermaid\n(.*?)^```$/gms)].map(([, diagram]) => diagram);
    expect(diagrams).toHaveLength(count);
    const drawing = await renderMermaid(await context.newPage(), diagrams);
    for (const text of texts) await expect(drawing).toContainText(text);
    await expect(drawing.locator("img, a")).toHaveCount(0);
  }
});

test("the machine panel follows the steps", async ({ rondo }) => {
  await rondo.paste(SUM);
  const panel = await rondo.openPanel("Machine");
  await rondo.slider.fill("4");
  await expect(panel.locator("[aria-current]")).toContainText("pop label");
  await expect(panel.getByRole("table", { name: "Value stack" }).getByRole("row").nth(1)).toHaveText(
    "sum was 00Global › turn 1",
  );
  await rondo.expectAccessible();
});
