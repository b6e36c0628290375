// A handle between two panes of a flex box, moved by pointer or arrow keys. The style sheet decides
// whether the panes lie side by side or stacked, so the handle asks each time.

import { h } from "../dom/elements.ts";

const LEAST_SHARE = 0.1;
const KEY_SHARE = 0.04;
const KEYS: Record<string, number> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

export function createSplitter(label: string, first: HTMLElement, second: HTMLElement): HTMLElement {
  const measure = () => {
    const [a, b] = [first.getBoundingClientRect(), second.getBoundingClientRect()];
    const sideBySide = b.left > a.left;
    const [start, middle, end] = sideBySide ? [a.left, a.right, b.right] : [a.top, a.bottom, b.bottom];
    return { sideBySide, start, length: end - start, share: (middle - start) / (end - start) };
  };
  const describe = () => {
    const { sideBySide, share } = measure();
    handle.setAttribute("aria-orientation", sideBySide ? "vertical" : "horizontal");
    handle.setAttribute("aria-valuenow", String(Math.round(share * 100)));
  };
  const resize = (wanted: number) => {
    const share = Math.max(LEAST_SHARE, Math.min(wanted, 1 - LEAST_SHARE));
    const total = Number(getComputedStyle(first).flexGrow) + Number(getComputedStyle(second).flexGrow);
    first.style.flexGrow = String(total * share);
    second.style.flexGrow = String(total * (1 - share));
    describe();
  };
  const handle = h("div", {
    class: "splitter",
    role: "separator",
    tabindex: 0,
    "aria-label": label,
    "aria-valuenow": 50,
    onfocus: describe,
    onpointerdown: (event) => {
      event.preventDefault();
      handle.setPointerCapture(event.pointerId);
    },
    onpointermove: (event) => {
      if (!handle.hasPointerCapture(event.pointerId)) return;
      const { sideBySide, start, length } = measure();
      resize(((sideBySide ? event.clientX : event.clientY) - start) / length);
    },
    ondblclick: () => {
      for (const pane of [first, second]) pane.style.flexGrow = "";
    },
    onkeydown: (event) => {
      const sign = KEYS[event.key];
      if (!sign) return;
      event.preventDefault();
      resize(measure().share + sign * KEY_SHARE);
    },
  });
  return handle;
}
