// Finding and running other programs. The scripts are plain JavaScript because they run before anything is installed.

import { spawnSync } from "node:child_process";
import { accessSync, constants, readdirSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/**
 * The paths of all that is in a folder of the project, at any depth, from that folder.
 * @param {string} folder
 */
export const contentsOf = (folder) => readdirSync(join(root, folder), { recursive: true, encoding: "utf8" });

/**
 * The path of the first of these programs that is on PATH.
 * @param {...string} names
 */
export function which(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const suffix = process.platform === "win32" ? ".exe" : "";
  return names.flatMap((name) => folders.map((folder) => join(folder, name + suffix))).find(isExecutable);
}

/** @param {string} path */
function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** @param {string} folder */
export const pathWith = (folder) => `${folder}${delimiter}${process.env.PATH}`;

/**
 * Progress goes to standard error, since `npm pack` answers on standard output.
 * @param {string} message
 */
export const say = (message) => console.error(`rondo: ${message}`);

/**
 * @param {string} message
 * @returns {never}
 */
export function stop(message) {
  say(message);
  process.exit(1);
}

/**
 * Runs a command in the project's root, in view of the user, and ends the script if it fails.
 * @param {string[]} command
 * @param {{ env?: NodeJS.ProcessEnv, cwd?: string }} options
 */
export function run([program = "", ...parameters], { env = {}, cwd = root } = {}) {
  const { status, error } = spawnSync(program, parameters, { cwd, env: { ...process.env, ...env }, stdio: "inherit" });
  if (status !== 0) stop(`\`${[program, ...parameters].join(" ")}\` failed${error ? `: ${error.message}` : ""}`);
}

/**
 * What a command prints, or undefined if it is missing or fails.
 * @param {string[]} command
 */
export function ask([program = "", ...parameters]) {
  const { status, stdout } = spawnSync(program, parameters, { cwd: root, encoding: "utf8" });
  return status === 0 ? stdout.trim() : undefined;
}

/**
 * The command line for a program of an installed npm package.
 * @param {string} name
 */
export function packageProgram(name, program = name) {
  const folder = join(root, "node_modules", name);
  const { bin } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return [process.execPath, join(folder, bin[program] ?? bin)];
}
