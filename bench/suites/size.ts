import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { type Suite, table } from "../suite.ts";

const TARGET_KILOBYTES = 900;
const site = new URL("../../dist/site/", import.meta.url);

function kilobytes(files: string[]): [plain: number, gzipped: number] {
  const contents = files.map((file) => readFileSync(new URL(file, site)));
  const total = (buffers: Buffer[]) => buffers.reduce((sum, { length }) => sum + length, 0) / 1000;
  return [total(contents), total(contents.map((content) => gzipSync(content)))];
}

export default {
  title: "First load",
  async measure() {
    const page = ["index.html", "service-worker.js", ...readdirSync(new URL("assets", site)).map((f) => `assets/${f}`)];
    const wasm = page.filter((file) => file.endsWith(".wasm"));
    const engineScript = readdirSync(site).filter((file) => file.startsWith("engine-"));
    return `Every file that a first visit downloads, each gzipped at the default level. The page's target is ${TARGET_KILOBYTES} KB gzipped, which it ${kilobytes(page)[1] <= TARGET_KILOBYTES ? "meets" : "misses"}.

${table(
  ["download", "KB", "KB gzipped"],
  [
    ["the page, WASM included", ...kilobytes(page)],
    ["of that, the WASM", ...kilobytes(wasm)],
    ["any number of figures in a page on another origin", ...kilobytes(["rondo.js", ...engineScript])],
  ],
)}`;
  },
} satisfies Suite;
