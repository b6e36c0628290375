// npm run docs:rules: rewrites the reference in docs/rules.md from the engine's own table of rules.

import { readFileSync, writeFileSync } from "node:fs";
import { loadEngine } from "../web/engine/load.ts";
import { toReference } from "../web/rules/markdown.ts";

const page = new URL("../docs/rules.md", import.meta.url);
const engine = await loadEngine(
  new WebAssembly.Module(readFileSync(new URL("../wasm/pkg/rondo.wasm", import.meta.url))),
);
const [introduction] = readFileSync(page, "utf8").split("\n### ");
writeFileSync(page, `${introduction?.trimEnd()}\n\n${toReference(engine.view("ruleReference", {}))}\n`);
