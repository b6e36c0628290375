import { createLink } from "../../web/share/link.ts";
import { siteFile, test } from "./hosts.ts";
import { expect, Rondo } from "./playground.ts";

/** Opens a page with this body on a second origin. `SITE/` in it stands for the first, which hosts Rondo. */
async function openCourse({ page, host }, body, { files = {}, headers } = {}) {
  const site = await host(siteFile);
  const pages = { "index.html": `<!doctype html>${body.replaceAll("SITE/", site.url)}`, ...files };
  await page.goto((await host((path) => pages[path], headers)).url);
  return site;
}

const SCRIPT = '<script src="SITE/rondo.js"></script>';
const figure = (page, selector = "rondo-playground") => new Rondo(page, page.locator(selector));
const snapshotOf = ({ within }) => within.evaluate((element) => element.snapshot);

test("the sample course page works from a second origin", async ({ page, host }) => {
  const body = `${siteFile("course/index.html")}`.replace("../rondo.js", "SITE/rondo.js");
  await openCourse({ page, host }, body, { files: { "tree.js": siteFile("course/tree.js") } });
  const [aliases, reverse, tree] = ["#aliases", "#reverse", "#tree"].map((id) => figure(page, id));

  await expect(aliases.output).toHaveText("2");
  await expect(aliases.slider).toBeHidden();
  const original = await aliases.source();
  expect(original).toMatch(/^const a = .*\nconst b = a;/);
  await aliases.paste(original.replace("b = a", "b = { ...a }"));
  await expect(aliases.output).toHaveText("1");
  await aliases.button("Reset").click();
  await expect(aliases.output).toHaveText("2");

  await reverse.within.scrollIntoViewIfNeeded();
  await expect(reverse.caption).toContainText("line 7");
  await reverse.type("typed");
  expect(await reverse.source()).not.toContain("typed");

  await tree.within.scrollIntoViewIfNeeded();
  await expect(tree.output).toHaveText("height 4");
  await tree.expectAccessible();
});

test("twenty figures start as they come into view, on one download of the WASM, past an endless loop", async ({
  page,
  host,
}) => {
  const figures = Array.from({ length: 20 }, (_, n) => (n === 0 ? "for (;;) {}" : `console.log(${n});`));
  const body = figures.map((source, n) => `${SCRIPT}<rondo-playground id="f${n}">${source}</rondo-playground>`);
  const site = await openCourse({ page, host }, body.join(""));
  await expect(figure(page, "#f1").output).toHaveText("1");
  expect(await snapshotOf(figure(page, "#f19"))).toBeNull();
  for (let n = 2; n < 20; n++) {
    await page.locator(`#f${n}`).scrollIntoViewIfNeeded();
    await expect(figure(page, `#f${n}`).output).toHaveText(`${n}`);
  }
  await figure(page, "#f19").paste('console.log("edited");');
  await expect(figure(page, "#f19").output).toHaveText("edited");
  expect(site.served.filter(({ path }) => /^engine-|\.wasm$/.test(path))).toHaveLength(1);
  expect(page.workers()).toHaveLength(1);
});

test("a figure fits its container, and no style passes in or out", async ({ page, host }) => {
  const loud =
    "<style>html { font-size: 5px } * { color: red !important; letter-spacing: 9px; text-transform: uppercase }</style>";
  const body = `${SCRIPT}${loud}<p class="rondo button">host</p>
    <div style="width: 420px; height: 350px"><rondo-playground theme="dark">let a;</rondo-playground></div>`;
  await openCourse({ page, host }, body);
  const rondo = figure(page);
  await rondo.settled();
  expect(await rondo.within.locator(".rondo").boundingBox()).toMatchObject({ width: 420, height: 350 });
  for (const inside of [rondo.editor, rondo.button("Reset")]) {
    await expect(inside).toHaveCSS("letter-spacing", "normal");
    await expect(inside).toHaveCSS("text-transform", "none");
    await expect(inside).not.toHaveCSS("color", "rgb(255, 0, 0)");
    await expect(inside).toHaveCSS("color-scheme", "dark");
  }
  await expect(page.getByText("host")).toHaveCSS("display", "block");
  expect(await page.evaluate(() => document.styleSheets.length + document.adoptedStyleSheets.length)).toBe(1);
});

test("a figure works under the documented policy", async ({ page, host }) => {
  const policy = "default-src 'none'; script-src http://127.0.0.1:* 'wasm-unsafe-eval'; worker-src blob:";
  const body = `${SCRIPT}<link rel="icon" href="data:,"><rondo-playground>console.log(1 + 2);</rondo-playground>`;
  await openCourse({ page, host }, body, { headers: { "content-security-policy": `${policy}; img-src data:` } });
  await expect(figure(page).output).toHaveText("3");
});

test("an author's mistakes are explained in the figure's place", async ({ page, host }) => {
  const mistakes = {
    'src="lost.js">': "lost.js could not be loaded (status 404)",
    'step="soon">': '"step" is not valid',
    'link="#v1.eJy">': "damaged",
    ">for (let i = 0; i<n; i++) f(i => i);": 'took "<n;" in the program for a tag',
  };
  const body = Object.keys(mistakes).map(
    (rest) => `<rondo-playground style="height: 100px" ${rest}</rondo-playground>`,
  );
  await openCourse({ page, host }, SCRIPT + body.join(""));
  await expect(page.getByRole("alert")).toContainText(Object.values(mistakes));
});

test("a figure keeps the reader's text when it is taken out and put back, and follows its attributes", async ({
  page,
  host,
}) => {
  await openCourse({ page, host }, `${SCRIPT}<rondo-playground input="a">console.log(prompt());</rondo-playground>`);
  const rondo = figure(page);
  await rondo.paste('console.log("mine");');
  await rondo.within.evaluate(async (element) => {
    element.remove();
    await new Promise(requestAnimationFrame);
    document.body.append(element);
  });
  await expect(rondo.output).toHaveText("mine");
  await rondo.within.evaluate((element) => element.setAttribute("input", "b"));
  await expect(rondo.output).toHaveText("b");
});

const MARKUP = "</pre></script><img src=x onerror=alert(1)>&amp;";
const MARKED_UP = `
  const key = ${JSON.stringify(MARKUP)};

  const object = { [key](text) { return text; }, text: key };
  console.log(object[key](key));
  throw new Error(key);
`;

test("markup in strings, keys and names stays text: in the page, its dialogs, and both snippets", async ({
  page,
  host,
}) => {
  const expectOnlyText = async (rondo) => {
    await expect(rondo.output).toContainText(MARKUP);
    await expect(rondo.problem).toContainText(MARKUP);
    await expect(rondo.outline).toContainText("</pre>");
    await expect(await rondo.openPanel("Calls")).toContainText("</pre>");
    await expect(rondo.within.locator("img:not(.cm-widgetBuffer)")).toHaveCount(0);
  };
  const site = await host(siteFile);
  const rondo = new Rondo(page);
  await rondo.open(await createLink({ source: "", input: `"${MARKUP}\n` }, site.url));
  await rondo.paste(MARKED_UP);
  await rondo.button("Drafts").click();
  await expect(page.getByRole("dialog")).toContainText(MARKUP);
  await page.keyboard.press("Escape");
  await rondo.button("Share").click();
  await rondo.expectAccessible();
  const element = await page.getByRole("textbox", { name: "Element" }).inputValue();
  const frame = await page.getByRole("textbox", { name: "Iframe" }).inputValue();
  await page.keyboard.press("Escape");
  await expectOnlyText(rondo);

  expect(element, "a blank line would end the HTML in Markdown").not.toMatch(/\n\s*\n/);
  await openCourse({ page, host }, element);
  await expectOnlyText(figure(page));
  expect(await snapshotOf(figure(page))).toMatchObject({ source: MARKED_UP, input: `"${MARKUP}\n` });

  for (const sandbox of ["", 'sandbox="allow-scripts"']) {
    await openCourse({ page, host }, frame.replace("<iframe", `<iframe ${sandbox}`));
    await expectOnlyText(new Rondo(page, page.frameLocator("iframe").locator("rondo-playground")));
  }
});
