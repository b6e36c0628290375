// The page. scripts/build-web.js builds it with this file, and the element, the API and the command beside it.

import { defineConfig } from "vite";
import { engineFile } from "./scripts/plugins.js";

export default defineConfig({
  base: "./",
  plugins: [engineFile({ emit: true })],
  worker: { format: "es" },
  build: { outDir: "dist/site", target: "es2022", chunkSizeWarningLimit: 1000, modulePreload: { polyfill: false } },
});
