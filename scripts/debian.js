// The way to a WASM compiler and a browser on Debian, for machines where rustup cannot download the target:
// Debian's own current Rust, with its standard library built once for WASM.

import { mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ask, run, say, stop, which } from "./shell.js";

export const isDebian = () => ask(["sh", "-c", ". /etc/os-release && echo $ID"]) === "debian";

const RUSTC = "/usr/bin/rustc";
const CARGO = "/usr/bin/cargo";

/** @param {string[]} command */
function asRoot(command) {
  if (process.getuid?.() === 0) run(command);
  else if (which("sudo")) run(["sudo", ...command]);
  else stop(`run this as root, then try again:\n  ${command.join(" ")}`);
}

/** @param {string[]} names */
export function installPackages(names) {
  const missing = names.filter((name) => !ask(["dpkg", "-s", name])?.includes("install ok installed"));
  if (missing.length === 0) return;
  say(`installing with apt-get: ${missing.join(", ")}`);
  asRoot(["apt-get", "update"]);
  asRoot(["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "install", "-y", "--no-install-recommends", ...missing]);
}

const linkerName = () => `lld-${ask([RUSTC, "-vV"])?.match(/LLVM version: (\d+)/)?.[1]}`;
/** @param {string} target */
const libraryFolder = (target) => `/usr/lib/rustlib/${target}/lib`;

/**
 * Compiles an empty crate, since a library left by an earlier version of the compiler is of no use.
 * @param {string} target
 */
function hasStandardLibrary(target) {
  const probe = ["--crate-type=lib", "--crate-name=probe", "--emit=metadata", "-o", "-", "-"];
  return ask([RUSTC, "--target", target, ...probe]) !== undefined;
}

/** @param {string} target */
export const hasDebianCompiler = (target) => hasStandardLibrary(target) && which(linkerName()) !== undefined;

/** @param {string} target */
export function installDebianCompiler(target) {
  installPackages(["rustc-web", "cargo-web", "rust-web-src"]);
  installPackages([linkerName()]);
  if (hasStandardLibrary(target)) return;

  say(`building Rust's standard library for WASM, to install it in ${libraryFolder(target)}`);
  const crate = mkdtempSync(join(tmpdir(), "rondo-std-"));
  writeFileSync(join(crate, "Cargo.toml"), '[package]\nname = "empty"\nedition = "2021"\n[lib]\npath = "lib.rs"\n');
  writeFileSync(join(crate, "lib.rs"), "");
  run([CARGO, "build", "--release", "--target", target, "--target-dir=target", "-Zbuild-std=std,panic_abort,test"], {
    cwd: crate,
    env: { RUSTC, RUSTC_BOOTSTRAP: "1", RUSTFLAGS: "-Zforce-unstable-if-unmarked -Cembed-bitcode=yes" },
  });
  const built = join(crate, "target", target, "release/deps");
  const libraries = readdirSync(built).filter((file) => /^lib(?!empty-).*\.(rlib|rmeta)$/.test(file));
  asRoot(["rm", "-rf", libraryFolder(target)]);
  asRoot(["install", "-D", "-m644", "-t", libraryFolder(target), ...libraries.map((file) => join(built, file))]);
  rmSync(crate, { recursive: true });
}

/**
 * Fills `folder` with links that, first on PATH, make Cargo and wasm-pack use Debian's compiler and linker.
 * @param {string} folder
 */
export function linkDebianCompiler(folder) {
  mkdirSync(folder, { recursive: true });
  const linker = which(linkerName()) ?? stop(`${linkerName()} is missing`);
  const links = { rustc: RUSTC, cargo: CARGO, rustdoc: "/usr/bin/rustdoc", "rust-lld": linker };
  for (const [name, program] of Object.entries(links)) {
    rmSync(join(folder, name), { force: true });
    symlinkSync(program, join(folder, name));
  }
}
