// Draws the run onto the code: the step, values at the ends of lines, code that never ran, and problems.

import { setDiagnosticsEffect } from "@codemirror/lint";
import type { Extension, Range, StateEffect, Text } from "@codemirror/state";
import { Decoration, EditorView, WidgetType } from "@codemirror/view";
import { h } from "../dom/elements.ts";
import type { Diagnostic, Span } from "../engine/protocol.ts";
import { groupBy } from "../layout/collections.ts";
import { matchesSource, type State } from "../state/state.ts";
import { problems } from "../state/wording.ts";
import { NEXT_LINE, nextLine, RAN_AGAIN, ranAgain } from "./gutters.ts";
import { atLines, Layer } from "./layer.ts";
import { messageOf } from "./message.ts";

class Remark extends WidgetType {
  constructor(
    private readonly text: string,
    private readonly className: string,
  ) {
    super();
  }

  override eq(other: Remark): boolean {
    return other.text === this.text && other.className === this.className;
  }

  // The style sheet draws the text, so that it is never selected, copied or read as part of the program.
  toDOM(): HTMLElement {
    return h("span", { class: this.className, "data-text": this.text, title: this.text, "aria-hidden": "true" });
  }

  override ignoreEvent(): boolean {
    return false;
  }
}

const currentCode = new Layer<Decoration>();
const inlineValues = new Layer<Decoration>();
const neverRan = new Layer<Decoration>();
const lineMarks = new Layer<Decoration>();

export const annotations: Extension = [currentCode, inlineValues, neverRan, lineMarks].map(({ field }) => [
  field,
  EditorView.decorations.from(field),
]);

function remarks(doc: Text, items: readonly { line: number; text: string }[], className: string): Range<Decoration>[] {
  return items
    .filter(({ line }) => line >= 1 && line <= doc.lines)
    .map(({ line, text }) =>
      Decoration.widget({ widget: new Remark(text, className), side: 1 }).range(doc.line(line).to),
    );
}

function marked(doc: Text, spans: readonly Span[], className: string): Range<Decoration>[] {
  const mark = Decoration.mark({ class: className });
  return spans.filter(({ from, to }) => from < to && to <= doc.length).map(({ from, to }) => mark.range(from, to));
}

export function sceneEffects(state: State, doc: Text): StateEffect<unknown>[] {
  const { scene, arrival, focus } = state;
  if (!scene || !matchesSource(state)) return [currentCode.set([]), nextLine.set([])];
  const next = scene.moment.place;
  const place = arrival?.place ?? (focus.kind === "step" ? next : null);
  const effects = [
    inlineValues.set(remarks(doc, scene.inlineValues, "inline-value")),
    nextLine.set(atLines(doc, next ? [next.line] : [], NEXT_LINE)),
  ];
  if (!place || place.from > doc.length) return [...effects, currentCode.set([])];
  const line = doc.lineAt(place.from);
  const kind = arrival?.place ? "cause" : "current";
  return [
    ...effects,
    currentCode.set([
      Decoration.line({ class: `${kind}-line` }).range(line.from),
      ...marked(doc, [{ from: place.from, to: Math.min(place.to, line.to) }], `${kind}-code`),
    ]),
    EditorView.scrollIntoView(line.from, { y: "nearest", yMargin: 48 }),
  ];
}

export function runEffects(state: State, doc: Text): StateEffect<unknown>[] {
  if (!state.run || !matchesSource(state)) return [];
  const { report, coverage } = state.run;
  // A bar beside every line of a first run would tell nothing.
  const reused = report.stats.executed < report.stats.steps;
  return [
    ranAgain.set(atLines(doc, reused ? coverage.ranAgain : [], RAN_AGAIN)),
    neverRan.set(marked(doc, coverage.neverRan, "never-ran")),
  ];
}

export function lineMarkEffects(state: State, doc: Text): StateEffect<unknown>[] {
  const ranges = [...groupBy(Object.values(state.lineMarks).flat(), ({ line }) => line)].flatMap(([line, marks]) => {
    const text = [...new Set(marks.map(({ label }) => label))].join(" · ");
    const tone = marks.some((mark) => mark.tone === "warning") ? "warning" : "note";
    return remarks(doc, [{ line, text }], `line-mark ${tone}`);
  });
  return [lineMarks.set(ranges)];
}

export function problemEffects(
  state: State,
  doc: Text,
  applyFix: (problem: Diagnostic) => void,
): StateEffect<unknown>[] {
  const underlines = problems(state).map((problem) => {
    const from = Math.min(problem.from, doc.length);
    return {
      from,
      // An error in a long statement would otherwise underline a whole screen.
      to: Math.max(from, Math.min(problem.to, doc.lineAt(from).to)),
      severity: problem.severity,
      message: problem.message,
      renderMessage: () => messageOf(problem),
      actions: problem.fix ? [{ name: problem.fix.label, apply: () => applyFix(problem) }] : [],
    };
  });
  return [setDiagnosticsEffect.of(underlines)];
}

export function clearingEffects(): StateEffect<unknown>[] {
  const layers = [currentCode, inlineValues, neverRan, lineMarks, nextLine, ranAgain];
  return [...layers.map((layer) => layer.set([])), setDiagnosticsEffect.of([])];
}
