// What the tests of the picture share: the gallery, and the graphs that the real engine gives for a program.

import { readFileSync } from "node:fs";
import { HeadlessSession } from "../../web/engine/headless.ts";
import { loadEngine } from "../../web/engine/load.ts";
import { defaultFold } from "../../web/picture/folding.ts";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url));
const engineModule = new WebAssembly.Module(read("wasm/pkg/rondo.wasm"));

export const gallery = JSON.parse(read("examples/index.json").toString()).map((example) => ({
  ...example,
  source: read(`examples/${example.file}`).toString(),
}));

export async function sessionOn(source, settings = {}) {
  const session = new HeadlessSession(await loadEngine(engineModule));
  session.edit(source, settings);
  return session;
}

export const graphAt = (session, step = session.end, fold = defaultFold) => session.view("graph", { step, fold });
