// The margin of the editor: breakpoints, the arrow at the line about to run, and a bar beside lines that ran again.

import type { EditorState, Extension } from "@codemirror/state";
import { type BlockInfo, type EditorView, GutterMarker, gutter, lineNumbers } from "@codemirror/view";
import { Layer } from "./layer.ts";

class ClassMarker extends GutterMarker {
  constructor(override elementClass: string) {
    super();
  }
}

export const BREAKPOINT = new ClassMarker("breakpoint");
export const NEXT_LINE = new ClassMarker("next-line");
export const RAN_AGAIN = new ClassMarker("ran-again");

export const breakpoints = new Layer<GutterMarker>();
export const nextLine = new Layer<GutterMarker>();
export const ranAgain = new Layer<GutterMarker>();

/** The lines that the breakpoints have moved to. */
export function breakpointLines(state: EditorState): number[] {
  const lines = new Set<number>();
  for (const cursor = state.field(breakpoints.field).iter(); cursor.value; cursor.next()) {
    lines.add(state.doc.lineAt(cursor.from).number);
  }
  return [...lines];
}

export function gutters(toggleBreakpoint: (line: number) => void): Extension {
  const domEventHandlers = {
    click(view: EditorView, block: BlockInfo) {
      toggleBreakpoint(view.state.doc.lineAt(block.from).number);
      return true;
    },
  };
  const column = (name: string, layers: Layer<GutterMarker>[]) => [
    layers.map((layer) => layer.field),
    gutter({
      class: name,
      markers: ({ state }) => layers.map((layer) => state.field(layer.field)),
      renderEmptyElements: true,
      domEventHandlers,
    }),
  ];
  return [
    column("breakpoint-gutter", [breakpoints]),
    lineNumbers({ domEventHandlers }),
    column("run-gutter", [nextLine, ranAgain]),
  ];
}
