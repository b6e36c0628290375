import { fetchEngine, once } from "../engine/fetch.ts";

/** The WASM of the packaged site, in a browser. Bundlers know this form of URL, and copy the file that it names. */
export const fetchPackagedEngine = once(() => fetchEngine(new URL(import.meta.env.ENGINE_FILE, import.meta.url)));
