// Typing goes on whatever happens to the run or to the worker.

import { expect, test } from "./playground.ts";

test("typing goes on through an endless loop and a killed worker", async ({ rondo, page }) => {
  await rondo.paste("let turns = 0;\nwhile (true) turns++;\n");
  await expect(rondo.status).toContainText("Stopped at a limit");
  await expect(rondo.slider).toHaveAttribute("max", "10000000");
  await expect(rondo.outline).toContainText(/turns is \d{7}/);

  await rondo.clickLine(1);
  await rondo.type('\nconsole.log("typed");');
  await expect(rondo.output).toHaveText("typed");

  await page.workers()[0].evaluate(() => self.close());
  await rondo.type('\nconsole.log("on");');
  await expect(rondo.notice).toContainText("The engine stopped answering, so Rondo restarted it.");
  await expect(rondo.output).toHaveText("typed on");
  expect(await rondo.source()).toBe(
    'let turns = 0;\nconsole.log("typed");\nconsole.log("on");\nwhile (true) turns++;\n',
  );
});

const FAULTS = {
  "stopped answering": () => {
    for (;;);
  },
  crashed: () => {
    throw new WebAssembly.RuntimeError("unreachable");
  },
  "ran out of memory": () => {
    throw new RangeError("WebAssembly.Memory.grow(): Maximum memory size exceeded");
  },
};

for (const [what, fault] of Object.entries(FAULTS)) {
  test(`a worker that ${what} is restarted, and the page says so`, async ({ rondo, page }) => {
    // The worker reads its clock in the middle of every run.
    await page.workers()[0].evaluate(`void (performance.now = ${fault})`);
    await rondo.paste('console.log("still here");');
    await expect(rondo.notice).toContainText(`The engine ${what}, so Rondo restarted it. Your text is safe.`);
    await expect(rondo.output).toHaveText("still here");
    await rondo.button("Dismiss").click();
    await expect(rondo.notice).toHaveCount(0);
  });
}

test("without the engine the editor still works, and the engine can be fetched again", async ({ rondo, page }) => {
  await page.route("**/*.wasm", (route) => route.abort());
  await page.reload();
  await rondo.paste('console.log("back");');
  await expect(rondo.notice).toContainText("The engine could not be loaded");
  await page.unrouteAll();
  await rondo.button("Try again").click();
  await expect(rondo.output).toHaveText("back");
});
