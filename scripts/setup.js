// Each function makes sure of one tool. It does nothing where the tool is present, says what it installs before it
// does, and where it cannot help, stops with the command to run.

import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { findChromium } from "./chromium.js";
import { hasDebianCompiler, installDebianCompiler, installPackages, isDebian, linkDebianCompiler } from "./debian.js";
import { ask, pathWith, root, run, say, stop, which } from "./shell.js";

export const WASM_TARGET = "wasm32-unknown-unknown";
const WASM_PACK_VERSION = "0.15.1";

/** Tools built from source live here, so that they replace none of the user's own and outlast a checkout. */
const toolFolder = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "rondo");

/** @param {string} path */
const read = (path) => readFileSync(join(root, path), "utf8");

export function ensureNodePackages() {
  /** @param {[string, { version: string, optional?: boolean }]} entry */
  const isInstalled = ([folder, { version, optional }]) => {
    const manifest = join(folder, "package.json");
    return optional || (existsSync(join(root, manifest)) && JSON.parse(read(manifest)).version === version);
  };
  if (Object.entries(JSON.parse(read("package-lock.json")).packages).every(isInstalled)) return;
  say("installing the npm packages");
  const npm = process.env.npm_execpath?.endsWith("npm-cli.js") ? [process.execPath, process.env.npm_execpath] : ["npm"];
  run([...npm, "ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"]);
}

function ensureRust() {
  const needed = read("Cargo.toml").match(/rust-version = "1\.(\d+)/)?.[1];
  const found = ask(["rustc", "--version"])?.match(/ 1\.(\d+)/)?.[1];
  if (!found) stop("Rust is missing. Install it from https://rustup.rs, then try again.");
  if (Number(found) < Number(needed)) stop(`Rust 1.${needed} or newer is needed. Run:\n  rustup update stable`);
}

/** Returns the environment in which Cargo builds for WASM. */
export function ensureWasmCompiler() {
  ensureRust();
  const ownCompiler = { CARGO_TARGET_DIR: join(root, "target") };
  const debianCompiler = () => {
    const links = join(root, "target/debian/bin");
    linkDebianCompiler(links);
    return { PATH: pathWith(links), CARGO_TARGET_DIR: join(root, "target/debian") };
  };
  if (isDebian() && which("rustc") === "/usr/bin/rustc" && hasDebianCompiler(WASM_TARGET)) return debianCompiler();
  if (existsSync(ask(["rustc", "--print=target-libdir", "--target", WASM_TARGET]) ?? "")) return ownCompiler;
  if (isDebian() && hasDebianCompiler(WASM_TARGET)) return debianCompiler();

  const addTarget = ["rustup", "target", "add", WASM_TARGET];
  say(`installing Rust's WASM target: ${addTarget.join(" ")}`);
  if (ask(addTarget) !== undefined) return ownCompiler;
  if (!isDebian()) stop(`that did not work. Run this yourself, then try again:\n  ${addTarget.join(" ")}`);
  say("rustup cannot add the target, so Debian's compiler will build the WASM");
  installDebianCompiler(WASM_TARGET);
  return debianCompiler();
}

/**
 * Puts that version of a crate's program on this process's PATH.
 * @param {string} program
 * @param {string} crate
 * @param {string} version
 * @param {string[]} flags
 * @param {NodeJS.ProcessEnv} env
 */
function ensureCargoProgram(program, crate, version, flags, env) {
  const isPresent = () => ask([program, "--version"])?.split(" ")[1] === version;
  if (isPresent()) return;
  const folder = join(toolFolder, `${crate}-${version}`);
  process.env.PATH = pathWith(join(folder, "bin"));
  if (isPresent()) return;
  ensureRust();
  say(`building ${crate} ${version} into ${folder}; this takes some minutes, once`);
  run(["cargo", "install", crate, "--version", version, "--root", folder, ...flags], { env });
}

export function ensureWasmBindgen() {
  const version = read("Cargo.lock").match(/name = "wasm-bindgen"\s+version = "(.+)"/)?.[1];
  if (!version) stop("Cargo.lock names no version of wasm-bindgen.");
  ensureCargoProgram("wasm-bindgen", "wasm-bindgen-cli", version, [], { CARGO_PROFILE_RELEASE_OPT_LEVEL: "1" });
}

export function ensureWasmPack() {
  ensureCargoProgram("wasm-pack", "wasm-pack", WASM_PACK_VERSION, ["--locked", "--debug"], {});
}

export function ensureBrowser() {
  if (findChromium() && which("chromedriver")) return;
  if (isDebian()) return installPackages(["chromium", "chromium-driver", "fonts-dejavu-core"]);
  /** @type {Record<string, string>} */
  const commands = {
    darwin: "brew install --cask google-chrome chromedriver",
    win32: "winget install Google.Chrome Chromium.ChromeDriver",
    linux: "sudo apt-get install chromium-browser chromium-chromedriver   # or: dnf install chromium chromedriver",
  };
  stop(`the tests need Chromium and chromedriver on PATH. Run:\n  ${commands[process.platform] ?? commands.linux}`);
}
