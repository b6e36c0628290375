// npm run lint: the formatters, the linters and the type checker.

import { join } from "node:path";
import { ensureNodePackages } from "./setup.js";
import { packageProgram, root, run } from "./shell.js";

ensureNodePackages();
run([...packageProgram("@biomejs/biome", "biome"), "check", "--error-on-warnings"]);
run(packageProgram("typescript", "tsc"));
// Nothing is linked, so naming a libFuzzer that is not there spares compiling the real one.
const env = { CARGO_TARGET_DIR: join(root, "target"), CUSTOM_LIBFUZZER_PATH: "unused/libFuzzer.a" };
for (const manifest of ["--manifest-path=Cargo.toml", "--manifest-path=fuzz/Cargo.toml"]) {
  run(["cargo", "fmt", manifest, "--all", "--check"]);
  run(["cargo", "clippy", manifest, "--workspace", "--all-targets", "--", "-D", "warnings"], { env });
}
