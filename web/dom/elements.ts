// Small helpers for building DOM. Strings only ever become text nodes or attribute values, never markup.

import { type IconName, icon } from "./icons.ts";

export type Child = Node | string | null | undefined | false;

/** Attributes, and listeners named `on…`. False, null and undefined leave an attribute out. */
export type Attributes = Record<string, unknown> & {
  [Name in keyof HTMLElementEventMap as `on${Name}`]?: (event: HTMLElementEventMap[Name]) => void;
};

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice("on".length), value as EventListener);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : String(value));
  }
  fill(element, ...children);
  return element;
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
}

/** Leaves the DOM alone where the text is the same, so that a screen reader does not repeat it. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** Unlike `disabled`, this keeps the keyboard's focus on a button that has just done all it can. */
export function setAvailable(element: Element, available: boolean): void {
  element.setAttribute("aria-disabled", String(!available));
}

export interface ButtonOptions {
  label: string;
  title?: string;
  icon?: IconName;
  /** Keeps the label for screen readers and the tooltip. */
  iconOnly?: boolean;
  class?: string;
  run(): void;
}

export function button({
  label,
  title,
  icon: name,
  iconOnly,
  class: className,
  run,
}: ButtonOptions): HTMLButtonElement {
  const element = h(
    "button",
    {
      type: "button",
      class: ["button", iconOnly && "icon-only", className].filter(Boolean).join(" "),
      title: title ?? (iconOnly && label),
      onclick: () => element.getAttribute("aria-disabled") !== "true" && run(),
    },
    name && icon(name),
    h("span", { class: "label" }, label),
  );
  return element;
}

/** Opens a modal dialog inside `parent`, and removes it once closed. */
export function showDialog(parent: Element, title: string, ...content: Child[]): HTMLDialogElement {
  const dialog: HTMLDialogElement = h(
    "dialog",
    {
      class: "dialog",
      "aria-label": title,
      onclose: () => dialog.remove(),
      onclick: (event) => event.target === dialog && dialog.close(),
    },
    h(
      "div",
      { class: "dialog-head" },
      h("h2", {}, title),
      button({ label: "Close", icon: "close", iconOnly: true, run: () => dialog.close() }),
    ),
    h("div", { class: "dialog-body", tabindex: 0, role: "group", "aria-label": title }, ...content),
  );
  parent.append(dialog);
  dialog.showModal();
  return dialog;
}
