// A whole playground in one element: the page is one, and so is each `<rondo-playground>`.

import { button, fill, h } from "./dom/elements.ts";
import type { ChangeCause, Playground, PlaygroundOptions } from "./options.ts";
import { applySnapshot, moveCursor, newDocument } from "./state/changes.ts";
import { handleKey } from "./state/commands.ts";
import type { Snapshot } from "./state/snapshot.ts";
import { type Appearance, snapshotOf } from "./state/state.ts";
import { Store } from "./state/store.ts";
import { Workbench } from "./state/workbench.ts";
import { adoptStyles } from "./styles/styles.ts";
import { createNotices } from "./ui/messages.ts";
import { createToolbar } from "./ui/toolbar.ts";
import { mountWorkspace } from "./ui/workspace.ts";

/** The playground fills `container`, which needs a height. */
export function mountPlayground(container: HTMLElement | ShadowRoot, options: PlaygroundOptions): Playground {
  const { connection, embedded = false, theme = "auto", largeText = false, line } = options;
  const store = new Store(newDocument(options, { theme, largeText }));
  const bench = new Workbench(store, connection);

  let cause: ChangeCause = "learner";
  const because = (reason: ChangeCause, change: () => void) => {
    cause = reason;
    change();
    cause = "learner";
  };
  const changeAppearance = (change: Partial<Appearance>) =>
    store.update(({ appearance }) => ({ appearance: { ...appearance, ...change } }));

  const element = h("div", { class: embedded ? "rondo embedded" : "rondo" });
  const actions = h("div", { class: "actions" });
  const body = h(embedded ? "div" : "main", { class: "workspace" });
  const toolbar =
    !embedded &&
    createToolbar(store, {
      element,
      actions,
      examples: options.examples ?? [],
      openExample: ({ snapshot }) => because("example", () => store.update(applySnapshot(snapshot))),
      changeAppearance(change) {
        changeAppearance(change);
        options.onAppearance?.(store.state.appearance);
      },
    });
  fill(element, toolbar, createNotices(store), body);
  store.watch(
    (state) => [state.appearance],
    ({ appearance }) => {
      element.dataset.theme = appearance.theme;
      element.classList.toggle("large-text", appearance.largeText);
    },
  );

  const top = container.getRootNode();
  const root = top instanceof ShadowRoot ? top : document;
  adoptStyles(root);
  container.append(element);
  const { editor, picture, statusBar } = mountWorkspace(body, root, bench, options);

  // The full page also takes keys while nothing has the focus; a figure in another page must not.
  const listening = new AbortController();
  const keyboard: GlobalEventHandlers = embedded ? element : document;
  keyboard.addEventListener("keydown", (event) => handleKey(event, bench), { signal: listening.signal });

  const goToStart = () => {
    if (line === undefined) return;
    if (editor) editor.goToLine(line);
    else store.update(moveCursor({ line, targets: [{ kind: "after", line }] }));
  };
  goToStart();
  const reset = () =>
    because("host", () => {
      store.update(applySnapshot({ ...options, source: options.source ?? "" }));
      goToStart();
    });
  if (embedded) statusBar.append(actions, button({ label: "Reset", icon: "reset", run: reset }));

  return {
    element,
    get: () => snapshotOf(store.state),
    set: (snapshot: Partial<Snapshot>) => because("host", () => store.update(applySnapshot(snapshot))),
    subscribe(listener) {
      let subscribed = false;
      const stop = store.watch(
        (state) => [state.document, state.source, JSON.stringify({ ...snapshotOf(state), source: null })],
        (state) => subscribed && listener(snapshotOf(state), cause),
      );
      subscribed = true;
      return stop;
    },
    addButton: (description) => actions.appendChild(button(description)),
    notify: (message, action) => store.update({ notice: { message, action } }),
    setTheme: (theme) => changeAppearance({ theme }),
    reset,
    destroy() {
      store.update({ playing: false });
      store.close();
      listening.abort();
      bench.engine.close();
      editor?.destroy();
      picture?.destroy();
      element.remove();
    },
  };
}
