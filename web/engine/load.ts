import { createGlue } from "#glue";
import type { Engine } from "./protocol.ts";

/** An engine in a WASM instance of its own: its crash harms no other, and all its memory goes when it does. */
export async function loadEngine(module: WebAssembly.Module): Promise<Engine> {
  const glue = createGlue();
  await glue({ module_or_path: module });
  return new glue.Engine();
}
