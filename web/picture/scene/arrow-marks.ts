// How an arrow looks.

import { type Curve, flatten } from "../../layout/arrows/curve.ts";
import { HEAD_LENGTH } from "../../layout/arrows/router.ts";
import { between, distance, type Point } from "../../layout/geometry.ts";
import type { Colour } from "../palette.ts";
import { type Mark, rect, text } from "./marks.ts";

export interface ArrowLook {
  colour: Colour;
  weight: number;
  dashed?: boolean;
  /** Drawn on the arrow's middle. */
  sign?: "+" | "×";
}

export function arrowMarks(curve: Curve, { colour, weight, dashed, sign }: ArrowLook): Mark[] {
  const [start, neck, tip] = [curve[0], curve.at(-4), curve.at(-1)] as [Point, Point, Point];
  if (curve.length === 1) {
    // A tagged arrow: a blank tag stands in for its dot.
    const paint = { fill: "frameHeading", stroke: colour, weight: weight > 2 ? 2 : 1 } as const;
    return [rect({ x: start.x - 8, y: start.y - 4.5, width: 16, height: 9 }, 3, paint)];
  }
  const base = between(tip, neck, HEAD_LENGTH / (distance(tip, neck) || 1));
  const spread = (2.2 + weight) / HEAD_LENGTH;
  const [dx, dy] = [(tip.y - base.y) * spread, (base.x - tip.x) * spread];
  const head = [tip, { x: base.x + dx, y: base.y + dy }, { x: base.x - dx, y: base.y - dy }];
  const marks: Mark[] = [
    { kind: "curve", curve: curve.slice(0, -3), stroke: colour, weight, dashed },
    { kind: "lines", lines: [head], fill: colour },
    { kind: "circle", ...start, radius: 1.6 + weight, fill: colour },
  ];
  if (sign) {
    const at = middleOf(curve.slice(3, -3));
    marks.push({ kind: "circle", ...at, radius: 6.5, fill: colour });
    marks.push(text(sign, { x: at.x, y: at.y - 0.5 }, { size: 12, fill: "onStrong", centred: true, bold: true }));
  }
  return marks;
}

function middleOf(curve: Curve): Point {
  const points = flatten(curve);
  let travelled = 0;
  const stops = points.map((point, at) => {
    travelled += distance(points[at - 1] ?? point, point);
    return { point, travelled };
  });
  return (stops.find((stop) => stop.travelled >= travelled / 2) as (typeof stops)[number]).point;
}
