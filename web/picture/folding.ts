// How much of a graph a picture shows.

import type { Fold } from "../engine/protocol.ts";

/** A full binary tree of five levels fits, and is about the most that can be read in a pane or on a slide. */
export const defaultFold: Fold = { budget: 40, opened: [], hiddenLabels: [], hiddenFields: [] };
