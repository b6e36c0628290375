// npm run bench [-- SUITE... --print]: measures, and rewrites those sections of docs/performance.md.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { cpus, totalmem, type } from "node:os";
import { parseArgs } from "node:util";
import { say, stop } from "../scripts/shell.js";
import { engineModule, type Suite } from "./suite.ts";

const PAGE = new URL("../docs/performance.md", import.meta.url);

const { values, positionals } = parseArgs({ options: { print: { type: "boolean" } }, allowPositionals: true });
const known = readdirSync(new URL("suites", import.meta.url)).flatMap((file) => /^(.+)\.ts$/.exec(file)?.[1] ?? []);
const unknown = positionals.find((name) => !known.includes(name));
if (unknown) stop(`there is no suite "${unknown}". The suites are: ${known.join(", ")}.`);

// Only the quick build keeps the names of functions.
const isOptimised = WebAssembly.Module.customSections(engineModule, "name").length === 0;
if (!isOptimised) say("the WASM is a quick build, so these figures stay out of the docs");

const writes = isOptimised && !values.print;

function illustrate(name: string, content: string): string {
  if (writes) writeFileSync(new URL(name, PAGE), content);
  return name;
}

function hardware(): string {
  const memory = Math.round(totalmem() / 2 ** 30);
  return `${cpus()[0]?.model.trim()}, ${cpus().length} cores, ${memory} GiB, ${type()}, Node ${process.versions.node}`;
}

function writeSection(name: string, section: string): void {
  const [open, close] = [`<!-- bench:${name} -->`, `<!-- /bench:${name} -->`];
  const page = readFileSync(PAGE, "utf8");
  const [before, rest] = page.split(open);
  const after = rest?.split(close)[1] ?? "\n";
  writeFileSync(PAGE, `${before?.trimEnd()}\n\n${open}\n${section}\n${close}${after}`);
}

for (const name of positionals.length > 0 ? positionals : known) {
  say(`measuring: ${name}`);
  const suite: Suite = (await import(`./suites/${name}.ts`)).default;
  const figures = (await suite.measure(illustrate)).trim();
  const section = `## ${suite.title}\n\n${figures}\n\nMeasured by \`npm run bench -- ${name}\` on ${hardware()}.`;
  console.log(`${section}\n`);
  if (writes) writeSection(name, section);
}
