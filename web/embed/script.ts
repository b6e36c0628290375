// rondo.js, the one script tag. It is a classic script, since those alone load from any origin without CORS headers.

import { h } from "../dom/elements.ts";
import { fetchEngine, once } from "../engine/fetch.ts";
import { ATTRIBUTES } from "../share/attributes.ts";
import { defineElement, TAG } from "./element.ts";

// With type="module" there is no current script.
const script = (document.currentScript ?? document.querySelector('script[src*="rondo.js"]')) as HTMLScriptElement;
const site = new URL(".", script.src);

/** The build also wraps the gzipped WASM in a classic script, which leaves it on its own element. */
async function loadEngineScript(): Promise<WebAssembly.Module> {
  const carrier: HTMLScriptElement & { engine?: string } = h("script", {
    src: new URL(import.meta.env.ENGINE_SCRIPT, site),
    nonce: script.nonce || undefined,
  });
  await new Promise((onload, onerror) => document.head.append(Object.assign(carrier, { onload, onerror }))).finally(
    () => carrier.remove(),
  );
  const text = atob(carrier.engine ?? "");
  const gzipped = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  const bytes = new Blob([gzipped]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compileStreaming(new Response(bytes, { headers: { "content-type": "application/wasm" } }));
}

const canFetch = site.origin === origin && site.protocol !== "file:";
const module = once(() => (canFetch ? fetchEngine(new URL(import.meta.env.ENGINE_FILE, site)) : loadEngineScript()));
defineElement({ module, site });

// In embed.html, the iframe form, the address holds the figure's attributes and its link.
if (script.hasAttribute("data-frame")) {
  const showFigure = () => {
    const figure = document.createElement(TAG);
    for (const [name, value] of new URLSearchParams(location.search)) {
      if (ATTRIBUTES.includes(name)) figure.setAttribute(name, value);
    }
    if (location.hash) figure.setAttribute("link", location.hash);
    document.querySelector("main")?.replaceChildren(figure);
  };
  showFigure();
  addEventListener("hashchange", showFigure);
}
