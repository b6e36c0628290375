// The page. scripts/build-web.js builds it with this file, and the element, the API and the command beside it.

import { defineConfig } from "vite";
import { contentSecurityPolicy, engineFiles } from "./scripts/plugins.js";

export default defineConfig({
  base: "./",
  publicDir: "web/public",
  plugins: [engineFiles({ emit: true }), contentSecurityPolicy()],
  worker: { format: "es" },
  build: {
    outDir: "dist/site",
    target: "es2022",
    chunkSizeWarningLimit: 1000,
    modulePreload: { polyfill: false },
    license: { fileName: "licenses.md" },
  },
});
