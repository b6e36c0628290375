// Finding and running other programs. The scripts are plain JavaScript because they run before anything is installed.

import { spawnSync } from "node:child_process";
import { accessSync, constants, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** The path of the first of these programs that is on PATH. */
export function which(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const suffix = process.platform === "win32" ? ".exe" : "";
  return names.flatMap((name) => folders.map((folder) => join(folder, name + suffix))).find(isExecutable);
}

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

export const pathWith = (folder) => `${folder}${delimiter}${process.env.PATH}`;

/** Progress goes to standard error, since `npm pack` answers on standard output. */
export const say = (message) => console.error(`rondo: ${message}`);

export function stop(message) {
  say(message);
  process.exit(1);
}

/** Runs a command in the project's root, in view of the user, and ends the script if it fails. */
export function run([program, ...parameters], { env = {}, cwd = root } = {}) {
  const options = { cwd, env: { ...process.env, ...env }, stdio: "inherit" };
  const { status, error } = spawnSync(program, parameters, options);
  if (status !== 0) stop(`\`${[program, ...parameters].join(" ")}\` failed${error ? `: ${error.message}` : ""}`);
}

/** What a command prints, or undefined if it is missing or fails. */
export function ask([program, ...parameters]) {
  const { status, stdout } = spawnSync(program, parameters, { cwd: root, encoding: "utf8" });
  return status === 0 ? stdout.trim() : undefined;
}

/** The command line for a program of an installed npm package. */
export function packageProgram(name, program = name) {
  const folder = join(root, "node_modules", name);
  const { bin } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return [process.execPath, join(folder, bin[program] ?? bin)];
}
