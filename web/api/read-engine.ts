import { readFile } from "node:fs/promises";
import { once } from "../engine/fetch.ts";

/** The WASM of the packaged site, in Node. */
export const readEngine = once(async () =>
  WebAssembly.compile(await readFile(new URL(import.meta.env.ENGINE_FILE, import.meta.url))),
);
