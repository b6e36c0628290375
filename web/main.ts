// The page: one playground that fills the window.

import { saveAppearance, savedAppearance } from "./appearance.ts";
import { Connection } from "./engine/connection.ts";
import { compileEngine } from "./engine/fetch.ts";
import { EXAMPLES } from "./examples.ts";
import { mountPlayground } from "./playground.ts";
import { findOpening } from "./share/desk.ts";
import { addSiteFeatures, keepForOffline } from "./share/site.ts";

const connection = new Connection({
  module: compileEngine,
  startWorker: () => new Worker(new URL("./engine/worker.ts", import.meta.url), { type: "module" }),
});

const opening = await findOpening();
const playground = mountPlayground(document.body, {
  ...(opening.snapshot ?? EXAMPLES[0]?.snapshot),
  ...savedAppearance(),
  connection,
  examples: EXAMPLES,
  onAppearance: saveAppearance,
});
addSiteFeatures(playground, opening);
// A failure to load is the playground's to report.
compileEngine().then(keepForOffline, () => {});
