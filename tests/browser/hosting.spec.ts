import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "vite";
import { save, scratch, serving } from "../cli/rondo.ts";
import { siteFile, test } from "./hosts.ts";
import { expect, Rondo } from "./playground.ts";

test.use({ serviceWorkers: "allow" });

const becomesOfflineReady = (page) => page.waitForFunction(() => navigator.serviceWorker.controller);

test("a first visit to a plain host, under a sub-path, takes each file once from that host alone", async ({
  page,
  host,
}) => {
  const site = await host(siteFile);
  const requested = [];
  page.context().on("request", (request) => requested.push(request.url()));
  const rondo = new Rondo(page);
  await rondo.open(site.url);
  await rondo.paste("console.log(6 * 7);");
  await expect(rondo.output).toHaveText("42");
  await becomesOfflineReady(page);

  expect(requested.filter((url) => !url.startsWith(site.url))).toEqual([]);
  const downloads = site.served.filter(({ path }) => path !== "index.html").map(({ path }) => path);
  expect(downloads).toEqual([...new Set(downloads)]);
});

test("a first visit takes at most 900 KB gzipped", async ({ page, host }) => {
  const site = await host(siteFile);
  await new Rondo(page).open(site.url);
  await becomesOfflineReady(page);
  expect(site.served.reduce((sum, { bytes }) => sum + bytes, 0)).toBeLessThanOrEqual(900_000);
});

test("the page's own policy forbids eval", async ({ rondo }) => {
  const violation = await rondo.page.evaluate(
    () =>
      new Promise((resolve) => {
        document.addEventListener("securitypolicyviolation", (event) => resolve(event.blockedURI));
        setTimeout("document.title = 'evaluated'");
      }),
  );
  expect(violation).toBe("eval");
});

test("after one visit the page works without its host, and takes a new version when there is one", async ({
  page,
  host,
}) => {
  let title = "Rondo";
  const site = await host(
    (path) => (path === "index.html" ? `${siteFile(path)}`.replace(">Rondo<", `>${title}<`) : siteFile(path)),
    {
      "cache-control": "no-store",
    },
  );
  const rondo = new Rondo(page);
  await rondo.open(site.url);
  await becomesOfflineReady(page);
  title = "Newer";
  await expect(async () => {
    await page.reload();
    expect(await page.title()).toBe("Newer");
  }).toPass();

  site.stop();
  await rondo.open(`${site.url}index.html?from=mail`);
  await rondo.paste('console.log("offline");');
  await expect(rondo.output).toHaveText("offline");
});

test("rondo serve opens on its file, keeps edits over a reload, and follows the file when it changes", async ({
  page,
}) => {
  save({ "lesson.js": 'console.log("one");' });
  await serving("lesson.js", async (url) => {
    const rondo = new Rondo(page);
    await rondo.open(url);
    await expect(rondo.output).toHaveText("one");
    await rondo.paste('console.log("edited");');
    await page.reload();
    await expect(rondo.output).toHaveText("edited");
    save({ "lesson.js": 'console.log("two");' });
    await page.reload();
    await expect(rondo.output).toHaveText("two");
  });
});

test("the package's API and element work in a page built with a bundler", async ({ page, host }) => {
  const entry = (name) => JSON.stringify(fileURLToPath(new URL(`../../dist/api/${name}.js`, import.meta.url)));
  save({
    "index.html":
      '<script type="module" src="main.js"></script><rondo-playground>console.log(1 + 2);</rondo-playground>',
    "main.js": `import ${entry("element")};
      import { open } from ${entry("browser")};
      open("console.log(6 * 7);").then(({ result }) => { document.title = result.output; });`,
  });
  await build({ root: scratch, base: "./", logLevel: "error" });
  await page.goto((await host((path) => readFileSync(join(scratch, "dist", path)))).url);
  await expect(page).toHaveTitle("42");
  await expect(new Rondo(page).output).toHaveText("3");
});
