// `import "rondo-playground/element"`, for pages built with a bundler.

import { defineElement } from "../embed/element.ts";
import { fetchPackagedEngine } from "./fetch-engine.ts";

defineElement({ module: fetchPackagedEngine });
