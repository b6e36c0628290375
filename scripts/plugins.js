// What the build adds to Vite.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./shell.js";

const BUILT_ENGINE = "wasm/pkg/rondo.wasm";

const shortHash = (content) => createHash("sha256").update(content).digest("hex").slice(0, 8);

/** Tells the code where the site keeps the WASM. With `emit`, also puts it there. */
export function engineFile({ emit = false } = {}) {
  const source = readFileSync(join(root, BUILT_ENGINE));
  const fileName = `assets/rondo-${shortHash(source)}.wasm`;
  return {
    name: "engine-file",
    config: (_, { command }) => ({
      define: { "import.meta.env.ENGINE_FILE": JSON.stringify(command === "build" ? fileName : BUILT_ENGINE) },
    }),
    generateBundle() {
      if (emit) this.emitFile({ type: "asset", fileName, source });
    },
  };
}
