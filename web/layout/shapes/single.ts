// Arranges a node that is a shape by itself, with what it holds.

import type { Slot } from "../../engine/protocol.ts";
import { isSequence, plainBox, ROW_HEIGHT, recordBox, stripBox } from "../box.ts";
import { clamp } from "../geometry.ts";
import { beneath, beside, type Cluster, type Member, type Members, type Part, partOf, partsBySlot } from "./part.ts";

const ROW_SPACING = 14;
/** Without a limit, each of many nested tables would be taller than the one inside it. */
const TALLEST_ROW = 320;

export function arrangeSingle([member]: Members): Part {
  return partOf("single", [cluster(member)]);
}

function cluster(member: Member): Cluster {
  const { node, nested } = member;
  if (nested.length === 0) return { box: plainBox(node), nested };
  const parts = partsBySlot(member);
  const holdsRows = nested.some((part) => part.kind === "list" || part.head.form === "strip" || part.kind === "grid");
  if (node.kind === "map" || (isSequence(node) && holdsRows)) {
    // A table: each slot is as tall as what it holds, so that every arrow is straight.
    const rowHeight = (slot: Slot) => clamp((parts.get(slot)?.height ?? 0) + ROW_SPACING, ROW_HEIGHT + 4, TALLEST_ROW);
    return beside(recordBox(node, { rowHeight }), member, ROW_SPACING);
  }
  if (isSequence(node)) return beneath(stripBox(node), member);
  if (nested.every((part) => part.kind === "tree")) {
    return beneath(recordBox(node, { styleOf: (slot) => (parts.has(slot) ? "foot" : "row") }), member);
  }
  return beside(recordBox(node), member);
}
