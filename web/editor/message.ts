// A problem's message as it is shown, in the editor's tooltips and in the bar below it.

import { h } from "../dom/elements.ts";
import type { Problem } from "../state/wording.ts";

/** The engine puts code between backquotes. What a program threw is its own text, and stays as it is. */
export function messageOf({ message, isFromRun }: Problem): HTMLElement {
  const parts = isFromRun ? [message] : message.split(/`([^`]+)`/);
  return h("span", { class: "message" }, ...parts.map((part, index) => (index % 2 ? h("code", {}, part) : part)));
}
