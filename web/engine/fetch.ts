// Gets the WASM into a browser, once for a page. Its path holds a hash of its content, so the build fills in
// `ENGINE_FILE`.

export async function fetchEngine(url: URL): Promise<WebAssembly.Module> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} could not be loaded (status ${response.status})`);
  // Compiling during the download needs a type that not every host sends.
  return response.headers.get("content-type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

/** Calls `load` once, and again only after it has failed. */
export function once<T>(load: () => Promise<T>): () => Promise<T> {
  let loading: Promise<T> | undefined;
  return () => {
    loading ??= load().catch((error) => {
      loading = undefined;
      throw error;
    });
    return loading;
  };
}

/** For a page at the root of the site. */
export const compileEngine = once(() => fetchEngine(new URL(import.meta.env.ENGINE_FILE, document.baseURI)));
