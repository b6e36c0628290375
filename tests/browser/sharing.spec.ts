import { readFileSync } from "node:fs";
import { createLink, readLink } from "../../web/share/link.ts";
import { expect, Rondo, test } from "./playground.ts";

async function shareLink(rondo) {
  await rondo.button("Share").click();
  const link = await rondo.page.getByRole("textbox", { name: "Link" }).inputValue();
  await rondo.page.keyboard.press("Escape");
  return link;
}

async function draftTitles(rondo) {
  await rondo.button("Drafts").click();
  const titles = await rondo.page.getByRole("dialog").locator(".card-title").allTextContents();
  await rondo.page.keyboard.press("Escape");
  return titles;
}

async function openTab(context, url) {
  const rondo = new Rondo(await context.newPage());
  await rondo.open(url);
  return rondo;
}

const shows = (rondo, source) => expect.poll(() => rondo.source()).toBe(source);

test("a link brings another browser to the same program, step and pins", async ({ rondo, browser }) => {
  const { page } = rondo;
  const source = 'const a = { mine: 1 };\nconst b = { other: 2 };\nconsole.log("first");\nconsole.log("second");';
  await rondo.paste(source);
  await rondo.slider.fill("3");
  const offset = async (reader) => {
    const drawn = await reader.drawn();
    const [mine, other] = ["mine", "other"].map((name) => drawn.find(({ text }) => text === name));
    return { mine, right: mine.x - other.x, down: mine.y - other.y };
  };
  const before = await offset(rondo);
  const { x, y } = await rondo.canvas.boundingBox();
  await page.mouse.move(x + before.mine.x, y + before.mine.y - 3);
  await page.mouse.down();
  await page.mouse.move(x + before.mine.x + 160, y + before.mine.y + 20, { steps: 4 });
  await page.mouse.up();
  expect((await offset(rondo)).right).toBeGreaterThan(before.right + 100);

  const link = await shareLink(rondo);
  const context = await browser.newContext();
  const reader = await openTab(context, link);
  await shows(reader, source);
  await expect(reader.slider).toHaveValue("3");
  await expect(reader.printed).toHaveText("first");
  expect((await offset(reader)).right).toBeGreaterThan(before.right + 100);
  expect(await shareLink(reader)).toBe(link);
  await context.close();
});

test("a link's seed, input and panel take effect, and are shared again", async ({ rondo, baseURL }) => {
  const held = { source: "console.log(prompt());", input: "typed", seed: 9, panel: "calls", rules: ["while"] };
  await rondo.page.goto(await createLink(held, baseURL));
  await expect(rondo.output).toHaveText("typed");
  await expect(rondo.page.getByRole("group", { name: "Calls", exact: true })).toBeVisible();
  expect(await readLink(await shareLink(rondo))).toMatchObject(held);
});

test("a damaged or newer link is explained, over the learner's own draft", async ({ rondo, context, baseURL }) => {
  await rondo.paste("// mine");
  const link = await createLink({ source: "// theirs" }, baseURL);
  const tab = await openTab(context, link.slice(0, -5));
  await expect(tab.notice).toContainText("damaged");
  await shows(tab, "// mine");
  await tab.page.goto(link.replace("#v1", "#v9"));
  await expect(tab.notice).toContainText("newer version");
});

test("a reload in the middle of typing loses nothing, and makes no second draft", async ({ rondo }) => {
  await rondo.paste("// notes\n");
  await rondo.type("let unfinis");
  await rondo.page.reload();
  await shows(rondo, "// notes\nlet unfinis");
  await rondo.paste("// notes, again");
  expect(await draftTitles(rondo)).toEqual(["// notes, again"]);
});

test("neither a link nor an example overwrites the draft", async ({ rondo, baseURL }) => {
  const { page } = rondo;
  await rondo.paste("// mine");
  await page.goto(await createLink({ source: "// theirs" }, baseURL));
  await shows(rondo, "// theirs");
  await rondo.paste("// theirs, edited");
  await page.reload();
  await shows(rondo, "// theirs, edited");

  await rondo.button("Examples").click();
  await page.locator(".card").nth(1).click();
  await rondo.button("Back to my draft").click();
  await shows(rondo, "// theirs, edited");
  await rondo.button("Drafts").click();
  await rondo.expectAccessible();
  await page.getByRole("button", { name: /^\/\/ mine/ }).click();
  await shows(rondo, "// mine");
});

test("two tabs each keep their own text", async ({ rondo, context }) => {
  await rondo.paste("// first");
  const second = await openTab(context);
  await shows(second, "// first");
  await second.paste("// second");
  // A tab opened by a script starts, as a duplicated one does, with a copy of this tab's session storage.
  const [opened] = await Promise.all([
    context.waitForEvent("page"),
    rondo.page.evaluate(() => void open(location.href)),
  ]);
  const duplicate = new Rondo(opened);
  await duplicate.paste("// duplicate");

  for (const [tab, source] of [
    [rondo, "// first"],
    [second, "// second"],
    [duplicate, "// duplicate"],
  ]) {
    await tab.page.reload();
    await shows(tab, source);
  }
});

test("a draft is deleted only on request", async ({ rondo }) => {
  await rondo.paste("// old");
  await rondo.button("Drafts").click();
  rondo.page.once("dialog", (dialog) => dialog.accept());
  await rondo.button("Delete").click();
  await expect(rondo.page.getByRole("dialog")).toContainText("No drafts yet");
});

test("without storage the page works and says so", async ({ page }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException("denied", "SecurityError");
    };
    for (const name of ["localStorage", "sessionStorage"]) Object.defineProperty(window, name, { get });
  });
  const rondo = new Rondo(page);
  await rondo.open();
  await expect(rondo.notice).toContainText("store nothing");
  await rondo.paste("console.log(1 + 1);");
  await expect(rondo.output).toHaveText("2");
});

test("full storage is said, and typing that it did not take can be brought back", async ({ rondo, baseURL }) => {
  await rondo.page.evaluate(() => {
    for (let size = 1 << 23; size > 0; size >>= 1) {
      try {
        localStorage.setItem(`${size}`, "x".repeat(size));
      } catch {}
    }
  });
  await rondo.paste("// no room");
  await expect(rondo.notice).toContainText("storage is full");
  await rondo.page.goto(await createLink({ source: "// theirs" }, baseURL));
  await rondo.button("Bring it back").click();
  await shows(rondo, "// no room");
});

test("files are opened, dropped and downloaded", async ({ rondo }) => {
  const { page } = rondo;
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), rondo.button("Open").click()]);
  const buffer = Buffer.from('\ufeff// café\r\nconsole.log("é");', "utf16le");
  await chooser.setFiles({ name: "week 1.js", mimeType: "text/javascript", buffer });
  await expect(rondo.output).toHaveText("é");

  const [download] = await Promise.all([page.waitForEvent("download"), rondo.button("Download").click()]);
  expect(download.suggestedFilename()).toBe("week 1.js");
  expect(readFileSync(await download.path(), "utf8")).toBe('// café\nconsole.log("é");');

  const drop = async (name, text) => {
    const dataTransfer = await page.evaluateHandle(
      ([name, text]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], name));
        return transfer;
      },
      [name, text],
    );
    await rondo.editor.dispatchEvent("drop", { dataTransfer });
  };
  await drop("dropped.js", "// dropped");
  await shows(rondo, "// dropped");
  await drop("essay.rtf", "{\\rtf1 x}");
  await expect(rondo.notice).toContainText("essay.rtf is a rich-text document");
  expect(await draftTitles(rondo)).toEqual(["// dropped", "// café"]);
});
