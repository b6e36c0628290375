// Builds wasm/pkg: the engine as rondo.wasm, and glue.js, which connects one instance of it to JavaScript.

import { readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ensureWasmBindgen, ensureWasmCompiler, WASM_TARGET } from "./setup.js";
import { packageProgram, root, run, say } from "./shell.js";
import { whenStale } from "./stale.js";

const OUTPUT = "wasm/pkg";
const FEATURES = ["bulk-memory", "multivalue", "nontrapping-float-to-int", "reference-types", "sign-ext"];
// Not `-Os`, whose inlining takes minutes and makes the gzipped file larger. Ordering the functions by name puts the
// copies of a generic function next to each other, where gzip finds what they share.
const PASSES =
  `remove-unused-brs optimize-instructions precompute simplify-locals merge-blocks coalesce-locals reorder-locals
  vacuum memory-packing duplicate-function-elimination reorder-functions-by-name strip-debug strip-producers`.split(
    /\s+/,
  );

const sourcesOf = (crate) =>
  readdirSync(join(root, crate))
    .filter((name) => !["pkg", "tests", "examples", "benches"].includes(name))
    .map((name) => join(crate, name));

/** A quick build leaves out the whole-program optimisers and keeps function names for stack traces. */
export function buildWasm({ quick }) {
  const profile = quick ? "quick" : "release";
  const inputs = ["Cargo.toml", "Cargo.lock", "scripts/build-wasm.js", ...["core", "wasm"].flatMap(sourcesOf)];
  return whenStale({ output: OUTPUT, inputs, mode: profile }, () => {
    ensureWasmBindgen();
    const env = ensureWasmCompiler();
    run(["cargo", "build", "--package=rondo-wasm", "--target", WASM_TARGET, "--profile", profile], { env });
    const compiled = join(env.CARGO_TARGET_DIR, WASM_TARGET, profile, "rondo_wasm.wasm");
    run(["wasm-bindgen", compiled, "--target=no-modules", "--no-typescript", "--out-name=glue", "--out-dir", OUTPUT]);

    const [glue, bound, engine] = ["glue.js", "glue_bg.wasm", "rondo.wasm"].map((name) => join(root, OUTPUT, name));
    // wasm-bindgen's script serves a single instance. As the body of a function it serves one for each call.
    writeFileSync(glue, `export function createGlue() {\n${readFileSync(glue, "utf8")}\nreturn wasm_bindgen;\n}\n`);
    if (quick) return renameSync(bound, engine);
    say("optimising the WASM");
    const features = FEATURES.map((feature) => `--enable-${feature}`);
    run([
      ...packageProgram("binaryen", "wasm-opt"),
      bound,
      ...PASSES.map((pass) => `--${pass}`),
      ...features,
      "-o",
      engine,
    ]);
    rmSync(bound);
  });
}
