// Puts the views together into the panes that the options ask for.

import { fill, h } from "../dom/elements.ts";
import { Editor } from "../editor/editor.ts";
import type { PlaygroundOptions } from "../options.ts";
import { createDock } from "../panels/dock.ts";
import { ADDITIONS, PANELS } from "../panels/registry.ts";
import type { PictureView } from "../picture/view.ts";
import type { Workbench } from "../state/workbench.ts";
import { createProblemBar, createStatus } from "./messages.ts";
import { createOutput } from "./output.ts";
import { createSplitter } from "./splitter.ts";
import { mountStage } from "./stage.ts";
import { createTimeline } from "./timeline.ts";

const MAIN_PARTS = ["editor", "picture", "timeline", "output"];

export interface Workspace {
  editor: Editor | undefined;
  picture: PictureView | undefined;
  statusBar: HTMLElement;
}

/** `body` must be in its root already, since the editor and the picture look at their surroundings. */
export function mountWorkspace(
  body: HTMLElement,
  root: Document | ShadowRoot,
  bench: Workbench,
  { panels: parts, readOnly = false }: PlaygroundOptions,
): Workspace {
  const { store } = bench;
  const listsMainParts = parts?.some((part) => MAIN_PARTS.includes(part));
  const has = (part: string) => !parts || parts.includes(part) || (MAIN_PARTS.includes(part) && !listsMainParts);

  const editorPane = has("editor") && h("div", { class: "editor" });
  const output = has("output") && createOutput(store);
  const code =
    (editorPane || output) &&
    h(
      "div",
      { class: "code" },
      editorPane,
      editorPane && output && createSplitter("Size of the output", editorPane, output),
      output,
    );
  const stage = has("picture") && h("div", { class: "stage" });
  const panels = PANELS.filter(({ id }) => has(id));
  const { dock, rail } = createDock(bench, panels);
  const beforeDock = stage || code;
  const panes = h(
    "div",
    { class: "panes" },
    code,
    code && stage && createSplitter("Size of the editor", code, stage),
    stage,
    beforeDock && createSplitter("Size of the panel", beforeDock, dock),
    dock,
  );
  const underTimeline = h("div", { class: "under-timeline" });
  const statusBar = h("div", { class: "status-bar" }, createStatus(store));
  fill(body, panes, panels.length > 0 && rail, has("timeline") && createTimeline(bench, underTimeline), statusBar);

  const picture = stage ? mountStage(stage, bench, has("editor")) : undefined;
  const editor = editorPane ? new Editor(editorPane, store, { root, readOnly }) : undefined;
  (editorPane || panes).append(
    createProblemBar(store, {
      goTo: editor?.goToProblem.bind(editor),
      fix: readOnly ? undefined : editor?.applyFix.bind(editor),
    }),
  );
  store.watch(
    (state) => [state.busy],
    ({ busy }) => body.setAttribute("data-busy", String(busy)),
  );
  for (const addition of ADDITIONS) addition(bench, underTimeline);
  return { editor, picture, statusBar };
}
