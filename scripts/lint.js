// npm run lint: the formatters, the linters and the type checker.

import { ensureNodePackages } from "./setup.js";
import { packageProgram, run } from "./shell.js";

ensureNodePackages();
run([...packageProgram("@biomejs/biome", "biome"), "check", "--error-on-warnings"]);
run(packageProgram("typescript", "tsc"));
run(["cargo", "fmt", "--all", "--check"]);
run(["cargo", "clippy", "--workspace", "--all-targets", "--", "-D", "warnings"]);
