// npm runs this when it packs the project or installs it from a git URL, which both need the build.
// It also runs it after installing the checkout's own dependencies, which does not.

import { resolve } from "node:path";
import { root } from "./shell.js";

const inCheckout = resolve(process.env.INIT_CWD ?? root) === resolve(root);
if (!inCheckout || ["pack", "publish", "link"].includes(process.env.npm_command ?? "")) await import("./build.js");
