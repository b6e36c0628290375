// Builds wasm/pkg: the engine as rondo.wasm, and glue.js, which connects one instance of it to JavaScript.

import { readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { ensureWasmBindgen, ensureWasmCompiler, WASM_TARGET } from "./setup.js";
import { packageProgram, root, run, say } from "./shell.js";
import { whenStale } from "./stale.js";

const OUTPUT = "wasm/pkg";
const FEATURES = ["bulk-memory", "multivalue", "nontrapping-float-to-int", "reference-types", "sign-ext"];
// Not `-Os`: its inlining and its packing of the data make the gzipped file larger.
const PASSES = `dce remove-unused-names remove-unused-brs optimize-instructions simplify-locals-nostructure vacuum
  code-folding merge-blocks rse vacuum reorder-locals duplicate-function-elimination strip-producers`.split(/\s+/);
const RUST_FLAGS = [
  // Otherwise iterators are inlined everywhere, which adds 5% to the size. The inner loops say `inline(always)`.
  "-Cllvm-args=-inlinehint-threshold=50",
  // The messages of panics would tell every visitor the builder's home folder.
  `--remap-path-prefix=${process.env.CARGO_HOME ?? join(homedir(), ".cargo")}=`,
];

/** @param {string} crate */
const sourcesOf = (crate) =>
  readdirSync(join(root, crate))
    .filter((name) => !["pkg", "tests", "examples", "benches"].includes(name))
    .map((name) => join(crate, name));

/**
 * A quick build leaves out the whole-program optimisers and keeps function names for stack traces.
 * @param {{ quick?: boolean }} options
 */
export function buildWasm({ quick }) {
  const profile = quick ? "quick" : "release";
  const scripts = ["scripts/build-wasm.js", "scripts/order-functions.ts"];
  const inputs = ["Cargo.toml", "Cargo.lock", ...scripts, ...["core", "wasm"].flatMap(sourcesOf)];
  return whenStale({ output: OUTPUT, inputs, mode: profile }, () => {
    ensureWasmBindgen();
    const env = { ...ensureWasmCompiler(), CARGO_ENCODED_RUSTFLAGS: RUST_FLAGS.join("\x1f") };
    run(["cargo", "build", "--package=rondo-wasm", "--target", WASM_TARGET, "--profile", profile], { env });
    const compiled = join(env.CARGO_TARGET_DIR, WASM_TARGET, profile, "rondo_wasm.wasm");
    run(["wasm-bindgen", compiled, "--target=no-modules", "--no-typescript", "--out-name=glue", "--out-dir", OUTPUT]);

    const folder = join(root, OUTPUT);
    const [glue, bound, engine] = [join(folder, "glue.js"), join(folder, "glue_bg.wasm"), join(folder, "rondo.wasm")];
    // wasm-bindgen's script serves a single instance. As the body of a function it serves one for each call.
    writeFileSync(glue, `export function createGlue() {\n${readFileSync(glue, "utf8")}\nreturn wasm_bindgen;\n}\n`);
    if (quick) return renameSync(bound, engine);
    say("optimising the WASM");
    optimise(bound, bound, PASSES);
    run([...packageProgram("tsx"), "scripts/order-functions.ts", bound]);
    optimise(bound, engine, ["reorder-functions-by-name"]);
    rmSync(bound);
  });
}

/**
 * @param {string} input
 * @param {string} output
 * @param {string[]} passes
 */
function optimise(input, output, passes) {
  const flags = [...passes, "strip-debug", ...FEATURES.map((feature) => `enable-${feature}`)];
  run([...packageProgram("binaryen", "wasm-opt"), input, ...flags.map((flag) => `--${flag}`), "-o", output]);
}
