// What the build adds to Vite.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { root } from "./shell.js";

const BUILT_ENGINE = "wasm/pkg/rondo.wasm";

/** @param {Buffer} content */
export const shortHash = (content) => createHash("sha256").update(content).digest("hex").slice(0, 8);

/**
 * Tells the code where the site keeps the WASM, as a file and wrapped in a script. `site` is the way from the bundle
 * to the site. With `emit`, also puts both there.
 * @returns {import("vite").Plugin}
 */
export function engineFiles({ site = "", emit = false } = {}) {
  const wasm = readFileSync(join(root, BUILT_ENGINE));
  const [file, script] = [`assets/rondo-${shortHash(wasm)}.wasm`, `engine-${shortHash(wasm)}.js`];
  return {
    name: "engine-files",
    config: (_, { command }) => ({
      define: {
        "import.meta.env.ENGINE_FILE": JSON.stringify(command === "build" ? site + file : BUILT_ENGINE),
        "import.meta.env.ENGINE_SCRIPT": JSON.stringify(site + script),
      },
    }),
    generateBundle() {
      if (!emit) return;
      const wrapped = `document.currentScript.engine = "${gzipSync(wasm).toString("base64")}";\n`;
      this.emitFile({ type: "asset", fileName: file, source: wasm });
      this.emitFile({ type: "asset", fileName: script, source: wrapped });
    },
  };
}

const POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  // CodeMirror adds its styles in a <style> element.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
];

/**
 * Puts the policy in the page itself, so that it holds on hosts that send no headers.
 * @returns {import("vite").Plugin}
 */
export const contentSecurityPolicy = () => ({
  name: "content-security-policy",
  apply: "build",
  transformIndexHtml: (html) =>
    html.replace(
      /<meta charset.*?>/,
      `$&\n    <meta http-equiv="Content-Security-Policy" content="${POLICY.join("; ")}">`,
    ),
});
