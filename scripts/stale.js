// Skips a build step whose inputs are what they were when it last ran.

import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./shell.js";

/**
 * @param {string} path
 * @returns {string[]}
 */
function filesUnder(path) {
  if (!statSync(join(root, path)).isDirectory()) return [path];
  return readdirSync(join(root, path)).flatMap((name) => filesUnder(join(path, name)));
}

/**
 * Runs `build`, which fills the folder `output`, unless that was last built from these inputs in this mode.
 * @param {{ output: string, inputs: string[], mode?: string }} step
 * @param {() => unknown} build
 */
export async function whenStale({ output, inputs, mode = "" }, build) {
  const hash = createHash("sha256").update(mode);
  for (const file of inputs.flatMap(filesUnder)) hash.update(file).update(readFileSync(join(root, file)));
  const fingerprint = hash.digest("hex");
  const stamp = join(root, output, ".inputs");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === fingerprint) return;
  rmSync(join(root, output), { recursive: true, force: true });
  await build();
  writeFileSync(stamp, fingerprint);
}
