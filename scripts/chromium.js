// The browser that Playwright, wasm-pack and the benchmarks share.

import { which } from "./shell.js";

export const findChromium = () => which("chromium", "chromium-browser", "google-chrome");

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
