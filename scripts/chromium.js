// The browser that Playwright, wasm-pack and the benchmarks share.

import { existsSync } from "node:fs";
import { which } from "./shell.js";

/** Installers on macOS and Windows leave Chrome off PATH. */
const USUAL_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

export const findChromium = () =>
  which("chromium", "chromium-browser", "google-chrome") ?? USUAL_PLACES.find(existsSync);

export const chromiumArguments = () => [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  // Chromium refuses to start its sandbox as root.
  ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
];
