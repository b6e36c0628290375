// The gallery's programs, taken from `examples/` when the page is built.

import index from "../examples/index.json";
import type { Example } from "./options.ts";

const sources = import.meta.glob<string>("../examples/**/*.{js,par}", {
  query: "?raw",
  import: "default",
  eager: true,
});

/** An entry's other fields, such as `seed`, `input` and `panel`, are those of a snapshot. */
export const EXAMPLES: readonly Example[] = index.map(({ file, title, description, group, ...rest }) => ({
  title,
  description,
  group,
  snapshot: { ...rest, source: sources[`../examples/${file}`], language: file.endsWith(".par") ? "par" : "javascript" },
}));
