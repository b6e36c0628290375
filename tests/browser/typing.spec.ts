// The main job: type a program, see it drawn, and see only what changed run again.

import { expect, test } from "./playground.ts";

const LIST = `class Node {
  constructor(value, next) {
    this.value = value;
    this.next = next;
  }
}
function build(from, to) {
  let head = null;
  for (let value = to; value >= from; value--) {
    head = new Node(value, head);
  }
  return head;
}
const list = build(11, 14);`;

/** The two-digit values that are drawn, from left to right. */
const values = (drawn) => drawn.filter(({ text }) => /^\d\d$/.test(text)).sort((a, b) => a.x - b.x);
const texts = (drawn) => drawn.map(({ text }) => text);

async function work(rondo) {
  await rondo.settled();
  const [, executed, steps] = (await rondo.status.innerText()).match(/re-ran (\d+) of (\d+) steps/);
  return { executed: Number(executed), steps: Number(steps) };
}

test("a linked list is typed, drawn as a row, and edited for the price of the edit", async ({ rondo, page }) => {
  await rondo.editor.focus();
  await rondo.press("ControlOrMeta+a", "Delete");
  await rondo.type(LIST);
  expect(await rondo.source()).toBe(LIST);
  const before = values(await rondo.drawn());
  expect(texts(before)).toEqual(["11", "12", "13", "14"]);
  expect(new Set(before.map(({ y }) => y)).size).toBe(1);

  await rondo.type(" // a comment");
  const { executed, steps } = await work(rondo);
  expect(executed).toBe(0);
  expect(steps).toBeGreaterThan(20);
  await expect(page.locator(".ran-again")).toHaveCount(0);

  await rondo.type("\nlist.next.value = 99;");
  const after = values(await rondo.drawn());
  expect(texts(after)).toEqual(["11", "99", "13", "14"]);
  expect(after.map(({ x, y }) => [x, y])).toEqual(before.map(({ x, y }) => [x, y]));

  await rondo.press("ArrowLeft", "Shift+ArrowLeft", "8");
  expect(await work(rondo)).toEqual({ executed: 1, steps: steps + 1 });
  await expect(page.locator(".ran-again")).toHaveCount(1);
  expect(texts(values(await rondo.drawn()))).toEqual(["11", "98", "13", "14"]);
});

test("a syntax error is underlined, and the last picture stays, marked as stale", async ({ rondo, page }) => {
  await rondo.paste(LIST);
  const before = await rondo.drawn();
  await page.keyboard.insertText("\nconst = 3;");
  await expect(rondo.status).toHaveText("Syntax error");
  await expect(rondo.problem).toContainText("Line 15");
  await expect(page.locator(".cm-lintRange-error, .cm-lintPoint-error").first()).toBeAttached();
  await expect(rondo.caption).toHaveText("The last version that ran");
  expect(await rondo.drawn()).toEqual(before);

  await rondo.press("Shift+Home", "Delete");
  await expect(rondo.caption).toHaveText("At the end");
  await expect(rondo.problem).toHaveCount(0);
});

test("a runtime error shows its line and the state up to it", async ({ rondo }) => {
  await rondo.paste('const box = { size: 41 };\nconsole.log("so far");\nbox.lid.open();\nbox.size = 42;');
  await expect(rondo.problem).toContainText("Line 3");
  await expect(rondo.problem).toContainText("Cannot read properties of undefined (reading 'open')");
  await expect(rondo.caption).toHaveText("Where the error stopped it");
  await expect(rondo.output).toHaveText("so far");
  expect(texts(values(await rondo.drawn()))).toEqual(["41"]);
});

test("curly quotes are mended with one click, which one undo takes back", async ({ rondo }) => {
  await rondo.paste("console.log(“hello”);");
  await rondo.problem.getByRole("button").last().click();
  await expect(rondo.output).toHaveText("hello");
  expect(await rondo.source()).toBe('console.log("hello");');
  await rondo.press("ControlOrMeta+z");
  await expect(rondo.status).toHaveText("Syntax error");
  await rondo.press("ControlOrMeta+.");
  await expect(rondo.status).toContainText("Finished");
});

test("prompt() reads the input box, which appears when it is needed", async ({ rondo, page }) => {
  const input = page.getByRole("textbox", { name: "Input" });
  await expect(input).toBeHidden();
  await rondo.paste("console.log(Number(prompt()) * Number(prompt()));");
  await input.fill("6\n7");
  await expect(rondo.output).toHaveText("42");
});

test("values stand at the ends of lines, and code that never ran is dimmed", async ({ rondo, page }) => {
  await rondo.paste("let size = 6 * 7;\nif (size < 0) {\n  size = 0;\n}\n");
  await expect(page.locator(".cm-line").first().locator(".inline-value")).toHaveAttribute("data-text", /42/);
  await expect(page.locator(".never-ran")).toHaveText(["size = 0;"]);
});

test("closers typed by hand step over the ones that the editor added", async ({ rondo }) => {
  const source = '[1, 2].forEach((n) => {\n  if (n) {\n    console.log("})", [n]);\n  }\n});';
  await rondo.editor.focus();
  await rondo.press("ControlOrMeta+a", "Delete");
  await rondo.type(source);
  expect(await rondo.source()).toBe(source);
});

test("an example replaces the program, which one undo brings back", async ({ rondo }) => {
  await rondo.paste('console.log("mine");');
  await rondo.openExample("Reversing a list");
  await expect(rondo.status).toContainText(/Finished\s*ran \d+ steps/);
  expect(await rondo.source()).not.toContain("mine");
  await rondo.editor.press("ControlOrMeta+z");
  await expect(rondo.output).toHaveText("mine");
});

test("a message sets code apart, but leaves a thrown text alone and says a problem once", async ({ rondo }) => {
  await rondo.paste("console.log((1 + 2);");
  await expect(rondo.problem.locator("code").first()).toHaveText("(");
  await expect(rondo.problem).not.toContainText("`");
  await rondo.paste('throw new Error("use `this`");');
  await expect(rondo.problem).toContainText("Error: use `this`");
  await rondo.paste("console.log(qqq.y);");
  await expect(rondo.problem).toHaveText("Line 1ReferenceError: qqq is not defined");
});
