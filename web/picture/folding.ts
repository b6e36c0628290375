// How much of a graph a picture shows.

import type { Fold } from "../engine/protocol.ts";

/** A full binary tree of six levels fits, and is about the most that a slide can take. */
export const defaultFold: Fold = { budget: 64, opened: [], hiddenLabels: [], hiddenFields: [] };
