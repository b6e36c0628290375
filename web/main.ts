// The page: one playground that fills the window.

import { saveAppearance, savedAppearance } from "./appearance.ts";
import { Connection } from "./engine/connection.ts";
import { compileEngine } from "./engine/fetch.ts";
import { EXAMPLES } from "./examples.ts";
import { mountPlayground } from "./playground.ts";

const connection = new Connection({
  module: compileEngine,
  startWorker: () => new Worker(new URL("./engine/worker.ts", import.meta.url), { type: "module" }),
});

mountPlayground(document.body, {
  ...EXAMPLES[0]?.snapshot,
  ...savedAppearance(),
  connection,
  examples: EXAMPLES,
  onAppearance: saveAppearance,
});
