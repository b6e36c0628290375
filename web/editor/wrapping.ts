// Long lines wrap, for a phone or large text, and hang under their own indentation so that the code keeps its shape.

import { countColumn, EditorState, type Extension, RangeSetBuilder } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";

const HANG_COLUMNS = 4;
const MOST_COLUMNS = 20;

function hangingLines({ state, viewport }: EditorView): DecorationSet {
  const lines = new RangeSetBuilder<Decoration>();
  for (let at = viewport.from; at <= viewport.to; ) {
    const { from, to, text } = state.doc.lineAt(at);
    const columns = Math.min(countColumn(text, state.tabSize, text.search(/\S|$/)) + HANG_COLUMNS, MOST_COLUMNS);
    // Tab stops start at the padding, so the padding must be a whole number of them.
    const hang = Math.ceil(columns / state.tabSize) * state.tabSize;
    lines.add(from, from, Decoration.line({ attributes: { style: `--hang: ${hang}ch` } }));
    at = to + 1;
  }
  return lines.finish();
}

const hangingIndent = ViewPlugin.define(
  (view) => ({
    lines: hangingLines(view),
    update(update: ViewUpdate) {
      if (update.docChanged || update.viewportChanged) this.lines = hangingLines(update.view);
    },
  }),
  { decorations: ({ lines }) => lines },
);

export const wrapping: Extension = [EditorView.lineWrapping, EditorState.tabSize.of(2), hangingIndent];
