// Arranges a list as a row. What its elements hold hangs beneath them.

import type { GraphNode } from "../../engine/protocol.ts";
import { type Box, recordBox } from "../box.ts";
import { centre, right, shift } from "../geometry.ts";
import {
  ARROW_GAP,
  beneath,
  type Cluster,
  extentOf,
  type Members,
  moveCluster,
  NEIGHBOUR_GAP,
  type Part,
  partOf,
  partsBySlot,
} from "./part.ts";

export function arrangeList(members: Members): Part {
  const hanging = new Set(members.flatMap((member) => [...partsBySlot(member).keys()].map((slot) => slot.name)));
  const clusters: Cluster[] = [];
  let freeBeneath = -Infinity;
  for (const member of members) {
    const before = clusters.at(-1)?.box;
    const box =
      before && member.node.kind === "fold"
        ? foldAfter(before, member.node)
        : recordBox(member.node, { styleOf: (slot) => (!slot.role && hanging.has(slot.name) ? "foot" : "row") });
    const cluster = beneath(box, member);
    const holds = cluster.nested.length > 0;
    const x = Math.max(before ? right(before) + ARROW_GAP : 0, holds ? freeBeneath - extentOf(cluster).x : -Infinity);
    moveCluster(cluster, x, box.y);
    if (holds) freeBeneath = right(extentOf(cluster)) + NEIGHBOUR_GAP;
    clusters.push(cluster);
  }
  return partOf("list", clusters);
}

/** A fold lines up with the element before it, so that the arrows through it stay straight. */
function foldAfter(before: Box, node: GraphNode): Box {
  const box = recordBox(node);
  const link = before.cells.find((cell) => cell.slot.role === "link");
  if (box.form === "plate") {
    if (link) box.y = Math.round(centre(link).y - box.height / 2);
    return box;
  }
  const order = before.cells.map((cell) => cell.slot.name);
  const ordered = recordBox({
    ...node,
    fields: node.fields.toSorted((a, b) => order.indexOf(a.name) - order.indexOf(b.name)),
  });
  const spare = Math.max(0, before.height - ordered.height);
  shift(ordered.cells, 0, spare);
  return { ...ordered, height: ordered.height + spare };
}
