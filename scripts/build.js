// npm run build [-- --quick | --only wasm | --only web]: installs what is missing, and builds what is out of date.

import { parseArgs } from "node:util";
import { buildWasm } from "./build-wasm.js";
import { ensureNodePackages } from "./setup.js";

const { quick, only } = parseArgs({ options: { quick: { type: "boolean" }, only: { type: "string" } } }).values;

ensureNodePackages();
if (only !== "web") await buildWasm({ quick });
// Imported late, because it needs the npm packages.
if (only !== "wasm") await (await import("./build-web.js")).buildWeb();
