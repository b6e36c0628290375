// Threads in the page: exploring, opening a schedule, walking back to a race, and choosing who goes next.

import { expect, test } from "./playground.ts";

const list = (within, name) => within.getByRole("list", { name, exact: true });
const outcomes = (rondo) => list(rondo.page, "Outcomes").getByRole("button");
const marks = (rondo) => rondo.page.locator(".line-mark").evaluateAll((all) => all.map((mark) => mark.dataset.text));

async function openOutcome(rondo, text) {
  await outcomes(rondo).filter({ hasText: text }).click();
  await rondo.settled();
}

test("from Explore to the bad schedule, and back to the write that lost the update", async ({ rondo, page }) => {
  await rondo.openExample("Lost update");
  await expect(page.getByText("No schedule gives any other outcome.")).toBeVisible();
  await expect(outcomes(rondo).locator("code")).toHaveText(["105", "110", "115"]);
  await openOutcome(rondo, "110");
  await expect(rondo.printed).toHaveText("110");
  await expect.poll(() => marks(rondo)).toEqual(["race on balance"]);
  await rondo.expectAccessible();

  // Going back to the last write of the balance stops just before it, where the other deposit is still there.
  const watch = await rondo.openPanel("Watch");
  await watch.getByRole("combobox").selectOption({ label: "balance" });
  await rondo.button("Add").click();
  await rondo.press("Shift+F10");
  await expect(rondo.caption).toContainText("at a watchpoint");
  await expect(list(watch, "Watchpoints")).toContainText("105");

  await rondo.openPanel("Explore");
  const accesses = list(page, "Races in this run").getByRole("button");
  await expect(accesses).toHaveText(["0.2 writes on line 7", "0.1 writes on line 7"]);
  await accesses.first().click();
  await expect(rondo.outline).toContainText("balance is 105");
  await accesses.last().click();
  await expect(rondo.caption).toHaveText("Thread 0.1 wrote balance on line 7");
  await expect(rondo.outline).toContainText("balance is 110");
});

test("a deadlock shows its cycle, and its cure has one outcome", async ({ rondo, page }) => {
  await rondo.openExample("Deadlock");
  await openOutcome(rondo, "Deadlocks");
  await expect(rondo.caption).toHaveText("At the deadlock");
  await expect(rondo.outline).toContainText("food of 0.2");
  const panel = await rondo.openPanel("Threads");
  await expect(list(panel, "Deadlock").getByRole("listitem")).toHaveText([
    "0.1 waits for food, which 0.2 holds",
    "0.2 waits for rent, which 0.1 holds",
  ]);
  await expect(list(panel, "Locks")).toContainText("rent held by 0.1, wanted by 0.2");
  await rondo.expectAccessible();

  await rondo.openExample("Deadlock, cured");
  await expect(page.getByText("No schedule gives any other outcome.")).toBeVisible();
  await expect(outcomes(rondo).locator("code")).toHaveText(["35 65"]);
});

test("the learner chooses who goes next, and can cut in on a statement", async ({ rondo, page }) => {
  await rondo.paste("let n = 0;\npar(() => {\n  n = n + 1;\n}, () => {\n  n = n + 10;\n});\nconsole.log(n);\n");
  await expect(page.getByRole("group", { name: "Lanes of the threads" }).getByRole("img")).toHaveText([
    "0",
    "0.1",
    "0.2",
  ]);
  await expect.poll(() => marks(rondo)).toEqual(["race on n", "race on n"]);
  const rows = list(await rondo.openPanel("Threads"), "Threads at this step").getByRole("listitem");
  await rondo.slider.fill("2");
  await rondo.settled();
  const first = (await rondo.caption.textContent()).endsWith("0.1");
  await rows.getByRole("button", { name: "Go next" }).click();
  await expect(rondo.caption).toHaveText(first ? "Before line 5 · thread 0.2" : "Before line 3 · thread 0.1");

  await expect(rows.nth(first ? 2 : 1)).toContainText("runs");
  await rows.getByRole("button", { name: "Cut in" }).click();
  await expect(rondo.caption).toHaveText(first ? "Before line 3 · thread 0.1" : "Before line 5 · thread 0.2");
  await expect(rondo.output).toHaveText(first ? "10" : "1");
});

test("a long search shows progress, can be cancelled, and starts afresh after an edit", async ({ rondo, page }) => {
  await rondo.paste(
    "let n = 0;\nconst add = () => { for (let i = 0; i < 40; i++) n++; };\npar(add, add, add, add);\nconsole.log(n);",
  );
  const panel = await rondo.openPanel("Explore");
  await expect(panel.getByText(/outcomes? in [\d,]+ states/)).toBeVisible();
  await rondo.button("Cancel").click();
  await expect(panel.getByRole("status")).toHaveText("Stopped early, so there may be other outcomes.");
  await expect(panel.getByRole("progressbar")).toBeHidden();

  await rondo.paste("par(() => console.log('<b>'), () => {});");
  await expect(outcomes(rondo).locator("code")).toHaveText(["<b>"]);
  await expect(page.getByText("No schedule gives any other outcome.")).toBeVisible();
});
