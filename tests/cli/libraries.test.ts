// Data-structure libraries from npm, each bundled with a script that uses it, print what they print in Node.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { rondo } from "./rondo.ts";

const folder = fileURLToPath(new URL("../fixtures/libraries", import.meta.url));

for (const name of readdirSync(folder).filter((name) => name !== "keys.js")) {
  test(name, () => {
    // The project's own tsconfig would put the libraries in strict mode, which some were not written for.
    const options = { bundle: true, write: false, format: "iife", platform: "node", tsconfigRaw: {} };
    const script = buildSync({ ...options, entryPoints: [join(folder, name)] }).outputFiles[0].text;
    const stdout = execFileSync(process.execPath, ["-"], { input: script, encoding: "utf8" });
    assert.deepEqual(rondo(`run ${name}`, { [name]: script }), { status: 0, stdout, stderr: "" });
  });
}
