// Runs the built command on files in a scratch folder.

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const BIN = fileURLToPath(new URL("../../dist/cli/rondo.js", import.meta.url));

export const scratch = mkdtempSync(join(tmpdir(), "rondo-test-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

export function save(files) {
  for (const [name, content] of Object.entries(files)) writeFileSync(join(scratch, name), content);
}

/** `line` is the arguments, split at spaces, and `files` is saved first. */
export function rondo(line, files = {}, input = "") {
  save(files);
  const options = { cwd: scratch, input, encoding: "utf8", timeout: 120_000, maxBuffer: 1 << 28 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...line.split(" ").filter(Boolean)], options);
  return { status, stdout, stderr };
}

export const json = (...args) => JSON.parse(rondo(...args).stdout);

/** Starts the command with its standard input left open. */
export function start(line, { bin = BIN, cwd = scratch } = {}) {
  const child = spawn(process.execPath, [bin, ...line.split(" ")], { cwd, stdio: ["pipe", "pipe", "inherit"] });
  const chunks = child.stdout.setEncoding("utf8")[Symbol.asyncIterator]();
  return { child, exited: once(child, "exit"), read: async () => (await chunks.next()).value };
}

/** Runs `rondo serve` for as long as `use` takes, and gives it the address. */
export async function serving(line, use, where) {
  const { child, read } = start(`serve --port 0 --json ${line}`.trim(), where);
  try {
    await use(JSON.parse(await read()).url);
  } finally {
    child.kill();
  }
}
