import assert from "node:assert/strict";
import { once } from "node:events";
import { get } from "node:http";
import { test } from "node:test";
import { readLink } from "../../web/share/link.ts";
import { rondo, save, serving } from "./rondo.ts";

/** Unlike `fetch`, this sends the path and the Host header as given. */
async function statusOf(url, options) {
  const [response] = await once(get(url, options), "response");
  return response.resume().statusCode;
}

test("the page holds the file as it now is, as data", async () => {
  save({ "a.js": "first();" });
  await serving("a.js", async (url) => {
    const source = 'second("</script><!-- $&");';
    save({ "a.js": source });
    const [, data] = /id="served-program">(.*?)<\/script>/.exec(await (await fetch(url)).text());
    assert.deepEqual(JSON.parse(data), { source });
  });
});

test("only the site is served, and the file only under this computer's own names", async () => {
  save({ "a.js": "" });
  await serving("a.js", async (url) => {
    assert.equal(await statusOf(url, { path: "/course/" }), 200);
    for (const path of ["/a.js", "/../cli/rondo.js", "/%2e%2e/cli/rondo.js", "/%", "/assets"]) {
      assert.equal(await statusOf(url, { path }), 404, path);
    }
    assert.equal(await statusOf(url, { headers: { host: "elsewhere.test" } }), 403);
  });
});

test("a port in use is named", () =>
  serving("", (url) => {
    const { status, stderr } = rondo(`serve --port ${new URL(url).port}`);
    assert.match(stderr, /is in use/);
    assert.equal(status, 2);
  }));

test("link holds the program and the options", async () => {
  const link = rondo("link a.par --base https://example.edu/r/ --seed 4 --step 2 --rules a,b", {
    "a.par": "x\r\n",
  }).stdout;
  assert.match(link, /^https:\/\/example\.edu\/r\/#v1\.\w+\n$/);
  const { source, language, seed, step, rules } = await readLink(link);
  assert.deepEqual([source, language, seed, step, rules], ["x\n", "par", 4, 2, ["a", "b"]]);
});
