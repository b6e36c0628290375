// npm test [-- SUITE...]: installs and builds what the suites need, and runs them.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { chromiumArguments, findChromium } from "./chromium.js";
import { ensureBrowser, ensureNodePackages, ensureWasmBindgen, ensureWasmCompiler, ensureWasmPack } from "./setup.js";
import { contentsOf, packageProgram, root, run, say, stop, which } from "./shell.js";

const build = () => run([process.execPath, "scripts/build.js"]);

/** @param {string} folder */
function nodeTests(folder) {
  const files = contentsOf(folder).filter((file) => file.endsWith(".test.ts"));
  run([...packageProgram("tsx"), "--test", "--test-reporter=spec", ...files.map((file) => join(folder, file))]);
}

/** @type {Record<string, () => void>} */
const suites = {
  rust: () => run(["cargo", "test", "--workspace"]),
  unit: () => nodeTests("tests/unit"),
  wasm() {
    ensureBrowser();
    ensureWasmBindgen();
    ensureWasmPack();
    const env = ensureWasmCompiler();
    const wasmPack = ["wasm-pack", "test", "--mode", "no-install"];
    run([...wasmPack, "--node", "wasm"], { env });

    const driver = which("chromedriver") ?? stop("chromedriver is missing");
    const capabilities = join(root, "target/webdriver.json");
    const options = { binary: findChromium(), args: chromiumArguments() };
    mkdirSync(join(root, "target"), { recursive: true });
    writeFileSync(capabilities, JSON.stringify({ "goog:chromeOptions": options }));
    run([...wasmPack, "--headless", "--chrome", "--chromedriver", driver, "wasm"], {
      env: {
        ...env,
        WASM_BINDGEN_USE_BROWSER: "1",
        WASM_BINDGEN_TEST_WEBDRIVER_JSON: capabilities,
        WASM_BINDGEN_TEST_TIMEOUT: "300",
      },
    });
  },
  cli() {
    build();
    nodeTests("tests/cli");
  },
  browser() {
    ensureBrowser();
    build();
    run([...packageProgram("@playwright/test", "playwright"), "test"]);
  },
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(suites);
const unknown = chosen.find((name) => !Object.hasOwn(suites, name));
if (unknown) stop(`there is no suite "${unknown}". The suites are: ${Object.keys(suites).join(", ")}.`);
ensureNodePackages();
for (const name of chosen) {
  say(`testing: ${name}`);
  suites[name]?.();
}
