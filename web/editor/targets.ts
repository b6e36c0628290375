// Reads a cursor position as a moment: "the run has just got past this line".
// It uses the editor's own syntax tree, which exists for broken text too.

import { ensureSyntaxTree, type syntaxTree } from "@codemirror/language";
import type { EditorState } from "@codemirror/state";
import type { Target } from "../engine/focus.ts";
import type { Cursor } from "../state/changes.ts";

type SyntaxNode = ReturnType<typeof syntaxTree>["topNode"];

/** How many earlier statements to try for a line that never ran. */
const MOST_TARGETS = 12;
/** The tree is nearly always there already. If it is not, this much text past the cursor is waited for, this long. */
const LOOKAHEAD = 2000;
const PARSE_MILLISECONDS = 100;

const FUNCTION = /^(Function(Declaration|Expression)|ArrowFunction|MethodDeclaration|Property)$/;
const DECLARED_FUNCTION = /^(Function|Method)Declaration$/;
const STATEMENT_LIST = /^(Script|Block|SwitchBody)$/;
/** Not declarations of functions and classes: a picture with only those in it says nothing. */
const ACTION = /(Statement|VariableDeclaration|^Block)$/;
const NO_CODE = /^\s*([\])};,\s]*(\/\/.*)?|\/?\*.*)$/;

export function cursorOf(state: EditorState): Cursor {
  const { head } = state.selection.main;
  const line = state.doc.lineAt(head).number;
  if (isPastAllCode(state, line)) return { line, targets: [] };
  const top = ensureSyntaxTree(state, Math.min(state.doc.length, head + LOOKAHEAD), PARSE_MILLISECONDS)?.topNode;
  const targets = top?.name === "Script" ? nestedTargets(state, top, line) : flatTargets(line);
  return { line, targets: targets.slice(0, MOST_TARGETS) };
}

/** Below the last line of code is the end of the run, timers and promises included. */
function isPastAllCode({ doc }: EditorState, line: number): boolean {
  for (const text of doc.iterLines(line)) if (!/^\s*(\/\/.*)?$/.test(text)) return false;
  return true;
}

/** With no tree to go by: the nearest line upwards that ran. */
function flatTargets(line: number): Target[] {
  return Array.from({ length: Math.min(line, MOST_TARGETS) }, (_, up) => ({ kind: "after", line: line - up }));
}

function nestedTargets(state: EditorState, top: SyntaxNode, number: number): Target[] {
  const line = state.doc.line(number);
  const lineOf = (offset: number) => state.doc.lineAt(offset).number;
  const targets: Target[] = [];
  const ownLine = () => {
    if (targets.length === 0 && !NO_CODE.test(line.text)) targets.push({ kind: "after", line: number });
  };

  for (let node: SyntaxNode | null = top.resolveInner(line.to); node; node = node.parent) {
    if (node.name === "ClassBody") {
      ownLine();
      return lineOf(node.from) === number ? [] : targets;
    }
    if (!STATEMENT_LIST.test(node.name)) continue;
    const earlier = actionsBefore(node, line.to);
    const isBody = node.name === "Block" && FUNCTION.test(node.parent?.name ?? "");
    const opensBody = isBody && lineOf(node.from) === number && earlier.length === 0;
    if (!opensBody) ownLine();

    // In an outer list, the statement around the cursor has not ended: what it last did is its test.
    const isOuter = earlier[0] !== undefined && earlier[0].to > line.to && !NO_CODE.test(line.text);
    for (const [index, statement] of earlier.entries()) {
      const start = lineOf(statement.from);
      const last = lineOf(statement.to);
      if (start === last || (isOuter && index === 0)) targets.push({ kind: "after", line: start });
      else targets.push({ kind: "past", line: start, lastLine: last });
    }
    // A callback's header is also a line of the statement that passes it on, so its entry is found from inside.
    const header = node.parent && DECLARED_FUNCTION.test(node.parent.name) ? node.parent : null;
    const first = earlier.length === 0 && node.name !== "Script" ? firstAction(node) : null;
    if (header) targets.push({ kind: "entry", line: lineOf(header.from) });
    else if (first) targets.push({ kind: "before", line: lineOf(first.from) });
    // Nothing outside a function tells about its inside. If it was never called, the end of the run is shown.
    if (isBody) break;
  }
  return targets;
}

/** Nearest first. */
function actionsBefore(list: SyntaxNode, offset: number): SyntaxNode[] {
  const actions = [];
  for (let child = list.childBefore(offset); child && actions.length < MOST_TARGETS; child = child.prevSibling) {
    if (ACTION.test(child.name)) actions.push(child);
  }
  return actions;
}

function firstAction(list: SyntaxNode): SyntaxNode | null {
  let child = list.firstChild;
  while (child && !ACTION.test(child.name)) child = child.nextSibling;
  return child;
}
