// Brackets close themselves, which keeps the program running while it is typed.
// Someone copying code types the closers too, so a closer that is already there is stepped over, even on the next line.

import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import type { EditorState, Extension } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";

const OPENERS = new Map([
  [")", "("],
  ["]", "["],
  ["}", "{"],
]);

function isBalanced(state: EditorState, opener: string, closer: string): boolean {
  let pairs = 0;
  let open = 0;
  syntaxTree(state).iterate({
    enter({ name }) {
      if (name === opener) open++;
      if (name === closer) pairs++;
    },
  });
  return pairs > 0 && open === pairs;
}

const stepOverCloser = EditorView.inputHandler.of((view, from, to, text) => {
  const { state } = view;
  const opener = OPENERS.get(text);
  if (!opener || from !== to || view.composing || state.selection.ranges.length > 1) return false;
  const line = state.doc.lineAt(from);
  const onBlankLine = line.text.trim() === "" && line.number < state.doc.lines;
  const closer = onBlankLine ? line.to + 1 + state.doc.line(line.number + 1).text.search(/\S|$/) : from;
  if (syntaxTree(state).resolveInner(closer, 1).name !== text || !isBalanced(state, opener, text)) return false;
  const changes = state.changes(onBlankLine ? { from: line.from, to: line.to + 1 } : []);
  view.dispatch({ changes, selection: { anchor: changes.mapPos(closer + 1) }, userEvent: "input.type" });
  return true;
});

export const brackets: Extension = [stepOverCloser, closeBrackets(), keymap.of(closeBracketsKeymap)];
