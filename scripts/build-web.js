// Builds dist/ from the TypeScript and from wasm/pkg: the site, the package's entries with their types, and the command.

import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { build } from "vite";
import { engineFiles, shortHash } from "./plugins.js";
import { contentsOf, packageProgram, root, run, say } from "./shell.js";
import { whenStale } from "./stale.js";

const SITE = join(root, "dist/site");

/**
 * @param {import("vite").BuildEnvironmentOptions} options
 * @param {import("vite").InlineConfig} rest
 */
const bundle = (options, rest = {}) =>
  build({
    root,
    configFile: false,
    publicDir: false,
    logLevel: "warn",
    ...rest,
    build: { target: "es2022", emptyOutDir: false, reportCompressedSize: false, ...options },
  });

/**
 * @param {string} entry
 * @param {string} fileName
 * @param {import("vite").InlineConfig} rest
 */
const classicScript = (entry, fileName, rest) =>
  bundle({ outDir: SITE, lib: { entry, name: "rondo", formats: ["iife"], fileName: () => fileName } }, rest);

/**
 * Modules that run outside the site, and find the WASM in it. Built as for a server, they keep their URLs as written.
 * @param {string} outDir
 * @param {string[]} input
 */
const modules = (outDir, input) =>
  bundle(
    { outDir, ssr: true, rolldownOptions: { input, output: { chunkFileNames: "[name]-[hash].js" } } },
    { plugins: [engineFiles({ site: "../site/" })], ssr: { noExternal: true } },
  );

async function buildElementScript() {
  await classicScript("web/embed/script.ts", "rondo.js", { plugins: [engineFiles()] });
  // Without a byte-order mark, a classic script is read in the encoding of the page that includes it.
  const path = join(SITE, "rondo.js");
  writeFileSync(path, `\ufeff${readFileSync(path, "utf8")}`);
}

function buildServiceWorker() {
  const files = contentsOf("dist/site").filter((path) => /\.\w+$/.test(path));
  const version = shortHash(Buffer.concat(files.map((path) => readFileSync(join(SITE, path)))));
  const paths = files.map((path) => path.replaceAll(sep, "/").replace(/index\.html$/, ""));
  /** @param {string} path */
  const isPage = (path) => path === "" || path.startsWith("assets/");
  const siteFiles = { version, page: paths.filter(isPage), others: paths.filter((path) => !isPage(path)) };
  const define = { "import.meta.env.SITE_FILES": JSON.stringify(siteFiles) };
  return classicScript("web/share/service-worker.ts", "service-worker.js", { define });
}

const INPUTS = [
  "index.html",
  "web",
  "cli",
  "examples",
  "wasm/pkg",
  "scripts",
  "vite.config.ts",
  "package.json",
  "package-lock.json",
];

export const buildWeb = () =>
  whenStale({ output: "dist", inputs: INPUTS }, async () => {
    say("building the site, the package's entries and the command");
    await build({ root, logLevel: "warn" });
    await buildElementScript();
    await buildServiceWorker();
    await modules("dist/api", ["web/api/node.ts", "web/api/browser.ts", "web/api/element.ts"]);
    await modules("dist/cli", ["cli/rondo.ts"]);
    chmodSync(join(root, "dist/cli/rondo.js"), 0o755);
    run([...packageProgram("typescript", "tsc"), "--project", "web/api/tsconfig.json"]);
  });
