// Builds dist/ from the TypeScript and from wasm/pkg.

import { build } from "vite";
import { root } from "./shell.js";

export const buildWeb = () => build({ root });
