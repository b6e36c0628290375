// The code editor: reports edits and the cursor to the store, and draws the state onto the text.

import { defaultKeymap, history, historyKeymap, indentWithTab, isolateHistory } from "@codemirror/commands";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { linter } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Annotation, Compartment, EditorState, type StateEffect, type Text } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLine,
  highlightSpecialChars,
  keymap,
  placeholder,
  type ViewUpdate,
} from "@codemirror/view";
import type { Diagnostic } from "../engine/protocol.ts";
import { edit, moveCursor, toggleBreakpoint } from "../state/changes.ts";
import type { State } from "../state/state.ts";
import { type Store, sameItems } from "../state/store.ts";
import { problems } from "../state/wording.ts";
import {
  annotations,
  clearingEffects,
  lineMarkEffects,
  problemEffects,
  runEffects,
  sceneEffects,
} from "./annotations.ts";
import { brackets } from "./brackets.ts";
import { BREAKPOINT, breakpointLines, breakpoints, gutters } from "./gutters.ts";
import { colouring, LANGUAGES } from "./languages.ts";
import { atLines } from "./layer.ts";
import { cursorOf } from "./targets.ts";
import { wrapping } from "./wrapping.ts";

/** Marks a transaction that follows the store, and so is no news to it. */
const fromStore = Annotation.define<true>();

/** The problem bar floats over the bottom of the editor. */
const bottomMargin = (view: EditorView) => 4 * view.defaultLineHeight;

/** CodeMirror would also scroll the page around it, which is only welcome while the learner types. */
const scrollOnlyEditor = EditorView.scrollHandler.of((view, { head }) => {
  if (view.hasFocus) return false;
  const { scrollDOM: scroller } = view;
  const { top, bottom } = view.lineBlockAt(head);
  const inView =
    top >= scroller.scrollTop && bottom <= scroller.scrollTop + scroller.clientHeight - bottomMargin(view) / 2;
  if (!inView) scroller.scrollTop = top - scroller.clientHeight / 2;
  return true;
});

export class Editor {
  readonly #view: EditorView;
  readonly #language = new Compartment();

  constructor(
    parent: HTMLElement,
    private readonly store: Store,
    private readonly options: { root: Document | ShadowRoot; readOnly: boolean },
  ) {
    const { source, settings } = store.state;
    this.#view = new EditorView({
      parent,
      root: options.root,
      doc: source,
      extensions: [
        EditorState.readOnly.of(options.readOnly),
        EditorView.contentAttributes.of({
          "aria-label": "Program",
          "aria-description": "Press Escape and then Tab to leave the editor.",
          tabindex: "0",
        }),
        EditorView.scrollMargins.of((view) => ({ bottom: bottomMargin(view) })),
        EditorView.updateListener.of((update) => this.#report(update)),
        // A click where the cursor already is changes no selection, yet means "show me this line".
        EditorView.domEventHandlers({ click: (_, view) => store.update(moveCursor(cursorOf(view.state))) }),
        this.#language.of(LANGUAGES[settings.language]),
        gutters((line) => store.update(toggleBreakpoint(line))),
        annotations,
        brackets,
        colouring,
        wrapping,
        scrollOnlyEditor,
        bracketMatching(),
        highlightActiveLine(),
        highlightSpecialChars(),
        history(),
        indentOnInput(),
        linter(null),
        placeholder("Type a program, and watch it run."),
        keymap.of([
          { key: "Mod-.", run: () => this.#fixNearCursor() },
          ...defaultKeymap,
          ...historyKeymap,
          ...searchKeymap,
          indentWithTab,
        ]),
      ],
    });
    this.#followStore();
  }

  /** Puts the cursor at the end of a line, and so shows that line. */
  goToLine(number: number): void {
    const { doc } = this.#view.state;
    const { to } = doc.line(Math.max(1, Math.min(Math.trunc(number) || 1, doc.lines)));
    this.#view.dispatch({ selection: { anchor: to }, effects: EditorView.scrollIntoView(to) });
  }

  goToProblem({ from }: Diagnostic): void {
    this.#view.dispatch({ selection: { anchor: Math.min(from, this.#view.state.doc.length) }, scrollIntoView: true });
    this.#view.focus();
  }

  applyFix({ fix }: Diagnostic): void {
    // While the engine is behind, a fix's offsets are those of an older text.
    if (!fix || this.options.readOnly || this.store.state.phase === "waiting") return;
    const changes = this.#view.state.changes(fix.edits);
    const anchor = changes.mapPos(fix.edits.at(-1)?.to ?? 0, 1);
    this.#view.dispatch({ changes, selection: { anchor }, annotations: isolateHistory.of("full") });
    this.#view.focus();
  }

  destroy(): void {
    this.#view.destroy();
  }

  #fixNearCursor(): boolean {
    const fixable = problems(this.store.state).filter(({ fix }) => fix);
    const problem = fixable.find(({ line }) => line === this.store.state.cursorLine) ?? fixable[0];
    if (problem) this.applyFix(problem);
    return true;
  }

  #report({ state, docChanged, selectionSet, transactions }: ViewUpdate): void {
    if (transactions.some((transaction) => transaction.annotation(fromStore))) return;
    if (docChanged) {
      const before = this.store.state.breakpoints;
      const moved = breakpointLines(state);
      this.store.update(edit(state.doc.toString(), cursorOf(state), sameItems(before, moved) ? before : moved));
    } else if (selectionSet) {
      this.store.update(moveCursor(cursorOf(state)));
    }
  }

  #followStore(): void {
    const view = this.#view;
    this.store.watch(
      (state) => [state.document],
      ({ source }) => {
        // The old text stays one undo away.
        const changes =
          source === view.state.doc.toString() ? [] : { from: 0, to: view.state.doc.length, insert: source };
        view.dispatch({
          changes,
          selection: { anchor: 0 },
          effects: clearingEffects(),
          annotations: [fromStore.of(true), isolateHistory.of("full")],
        });
        view.scrollDOM.scrollTo(0, 0);
      },
    );

    // All that one change of state does to the editor goes into one transaction, since each costs a redraw.
    const parts: [(state: State) => unknown[], (state: State, doc: Text) => StateEffect<unknown>[]][] = [
      [(s) => [s.settings.language], (s) => [this.#language.reconfigure(LANGUAGES[s.settings.language])]],
      [(s) => [s.breakpoints], (s, doc) => [breakpoints.set(atLines(doc, s.breakpoints, BREAKPOINT))]],
      [(s) => [s.lineMarks], lineMarkEffects],
      [(s) => [s.run], runEffects],
      [(s) => [s.scene], sceneEffects],
      [(s) => [s.diagnostics, s.run], (s, doc) => problemEffects(s, doc, (problem) => this.applyFix(problem))],
    ];
    const effects: StateEffect<unknown>[] = [];
    for (const [select, draw] of parts)
      this.store.watch(select, (state) => effects.push(...draw(state, view.state.doc)));
    this.store.watch(
      (state) => [state],
      () => {
        if (effects.length > 0) view.dispatch({ effects: effects.splice(0), annotations: fromStore.of(true) });
      },
    );
  }
}
