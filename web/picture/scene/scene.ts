// A scene is a layout with its arrows routed and the look of each thing decided. It does not know what draws it.

import type { Arrow as Reference, Summary } from "../../engine/protocol.ts";
import { flatten } from "../../layout/arrows/curve.ts";
import { type Arrow, routeArrows } from "../../layout/arrows/route.ts";
import { type Box, isFrame } from "../../layout/box.ts";
import { groupBy } from "../../layout/collections.ts";
import { boundsOf, grown, type Rect } from "../../layout/geometry.ts";
import { boxesOf, type Layout } from "../../layout/layout.ts";
import type { Pins } from "../../layout/pins.ts";
import type { ArrowLook } from "./arrow-marks.ts";
import { type BoxLook, extentOf } from "./box-marks.ts";

/** What is drawn over the graph. */
export interface Overlay {
  /** Takes the place of the marks for the last step. */
  summary?: Summary | null;
  /** Locations. */
  watched?: string[];
  pins?: Pins;
}

export interface Scene {
  layout: Layout;
  boxes: { box: Box; look: BoxLook }[];
  /** The most prominent last. */
  arrows: { arrow: Arrow; look: ArrowLook }[];
  bounds: Rect;
}

const referenceKey = ({ from, field, to }: Reference) => JSON.stringify([from, field, to]);

export function sceneOf(layout: Layout, { summary, watched, pins = {} }: Overlay = {}): Scene {
  const { frames } = layout.graph;
  const running = new Set(layout.frames.filter((_, at) => frames[at]?.thread !== frames[at + 1]?.thread));
  const created = new Set(summary?.created);
  const added = new Set(summary?.added.map(referenceKey));
  const shared = { watched: new Set(watched), marksChanges: !summary };

  const routed = routeArrows(layout, summary?.removed);
  const tagged = groupBy(
    routed.filter((arrow) => arrow.tagged),
    (arrow) => arrow.to,
  );

  // A call sets all its parameters at once, which one badge says more calmly than a mark on each.
  const justCalled = (box: Box) =>
    isFrame(box.subject) &&
    box !== layout.frames[0] &&
    box.cells.length > 1 &&
    box.cells.every(({ slot }) => slot.changed);
  const boxLook = (box: Box): BoxLook => {
    const isNew = summary ? created.has(box.key) : isFrame(box.subject) ? justCalled(box) : box.subject.created;
    const fresh = isNew ? (summary ? "added" : "changed") : null;
    const tags = [...new Set(tagged.get(box)?.map(({ cell }) => cell.name))];
    return { ...shared, fresh, tags, running: running.has(box), pinned: Object.hasOwn(pins, box.key) };
  };
  const arrowLook = ({ from, cell: { slot }, to, former }: Arrow): ArrowLook => {
    if (former) return { colour: "removed", weight: 1.5, dashed: true, sign: "×" };
    if (summary && added.has(referenceKey({ from: from.subject.id, field: slot.name, to: to.key }))) {
      return { colour: "added", weight: 2.25, sign: "+" };
    }
    const dashed = slot.role === "back";
    if (!summary && slot.changed && !justCalled(from)) return { colour: "changed", weight: 2.25, dashed };
    if (!isFrame(from.subject))
      return dashed ? { colour: "faintArrow", weight: 1.1, dashed } : { colour: "arrow", weight: 1.3 };
    // The variables of calls that are waiting cannot be used now, and there may be many.
    const isInScope = running.has(from) || from === layout.frames[0];
    return isInScope ? { colour: "accent", weight: 1.4 } : { colour: "faintAccent", weight: 1.1 };
  };

  const boxes = boxesOf(layout).map((box) => ({ box, look: boxLook(box) }));
  const arrows = routed
    .map((arrow) => ({ arrow, look: arrowLook(arrow) }))
    .sort((a, b) => a.look.weight - b.look.weight);
  const extents = boxes.map(({ box, look }) => extentOf(box, look));
  const bounds = grown(boundsOf([...extents, ...routed.map(({ curve }) => boundsOf(flatten(curve, 4)))]), 10);
  return { layout, boxes, arrows, bounds };
}
