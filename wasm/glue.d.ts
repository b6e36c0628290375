// The types of pkg/glue.js, which scripts/build-wasm.js makes. Having them here lets the shell be checked unbuilt.

import type { Engine } from "../web/engine/protocol.ts";

/** The JavaScript side of one instance of the WASM. Call it once to instantiate. */
interface Glue {
  (options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  Engine: new () => Engine;
}

export function createGlue(): Glue;
