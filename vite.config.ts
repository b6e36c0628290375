import { defineConfig } from "vite";

export default defineConfig({
  base: "./",
  worker: { format: "es" },
  build: { outDir: "dist/site", target: "es2022", chunkSizeWarningLimit: 1000 },
});
