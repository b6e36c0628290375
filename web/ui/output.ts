// What the program printed, with the part still to come shown fainter; and the box that `prompt()` reads.

import { h, setText } from "../dom/elements.ts";
import type { OutputPart } from "../engine/protocol.ts";
import { configure, goTo } from "../state/changes.ts";
import type { State } from "../state/state.ts";
import type { Store } from "../state/store.ts";
import { countOf } from "../state/wording.ts";

export function createOutput(store: Store): HTMLElement {
  let parts: readonly OutputPart[] = [];
  const omitted = h("div", { class: "omitted" });
  const printed = h("pre", {
    class: "printed",
    onclick: ({ target }) => {
      const part = parts[[...printed.children].indexOf(target as Element)];
      if (part && getSelection()?.isCollapsed !== false) store.update(goTo(part.step + 1));
    },
  });
  const scroller = h(
    "div",
    { class: "output-scroller", role: "group", "aria-label": "Output", tabindex: 0 },
    omitted,
    printed,
  );

  let latest: HTMLElement | undefined;
  let frame = 0;
  store.watch(
    (state) => [state.scene],
    ({ scene }) => {
      parts = scene?.output.parts ?? [];
      const omittedLines = scene?.output.omittedLines ?? 0;
      setText(omitted, omittedLines ? `${countOf(omittedLines, "earlier line")} not shown` : "");
      while (printed.children.length > parts.length) printed.lastChild?.remove();
      const before = latest;
      latest = undefined;
      for (const [index, part] of parts.entries()) {
        const element = (printed.children[index] as HTMLElement | undefined) ?? printed.appendChild(h("span"));
        const done = scene !== null && (part.step < scene.step || scene.step === scene.steps);
        const className = `${part.stream} ${done ? "done" : "to-come"}`;
        if (element.className !== className) element.className = className;
        setText(element, part.text);
        if (done) latest = element;
      }
      if (latest === before && !omittedLines) return;
      // Measuring now would force a layout before the picture has been painted.
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(() => {
        const bottom = latest ? latest.offsetTop + latest.offsetHeight : 0;
        scroller.scrollTop = bottom - scroller.clientHeight * 0.8;
      });
    },
  );

  return h(
    "div",
    { class: "output" },
    h("div", { class: "output-column" }, h("div", { class: "pane-title", "aria-hidden": "true" }, "Output"), scroller),
    createInput(store),
  );
}

const readsInput = ({ source, settings }: State) => settings.input !== "" || /\bprompt\s*\(/.test(source);

function createInput(store: Store): HTMLElement {
  const box = h("textarea", {
    placeholder: "One line for each prompt()",
    spellcheck: "false",
    autocapitalize: "off",
    oninput: () => store.update(configure({ input: box.value })),
  });
  const column = h("label", { class: "output-column input" }, h("span", { class: "pane-title" }, "Input"), box);
  store.watch(
    (state) => [state.settings.input, readsInput(state)],
    (state) => {
      column.hidden = !readsInput(state);
      if (box.value !== state.settings.input) box.value = state.settings.input;
    },
  );
  return column;
}
