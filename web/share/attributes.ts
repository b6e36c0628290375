// A figure's attributes, read for the element and written for the Share dialog's snippet.

import type { PlaygroundOptions } from "../options.ts";
import type { Snapshot } from "../state/snapshot.ts";
import type { Theme } from "../state/state.ts";
import { toSnapshot, withoutDefaults } from "./validate.ts";

const text = (value: string) => value;
const list = (value: string) => value.split(/[\s,]+/).filter(Boolean);
const number = (value: string) => (value.trim() ? Number(value) : undefined);

function json(value: string): unknown {
  try {
    return JSON.parse(value);
  } catch {
    return value;
  }
}

/** How each part of a snapshot is read from the attribute of its name. */
const READERS: Record<Exclude<keyof Snapshot, "source">, (value: string) => unknown> = {
  language: (value) => value.toLowerCase().replace(/^js$/, "javascript"),
  input: text,
  seed: number,
  schedule: text,
  step: number,
  panel: text,
  rules: list,
  pins: json,
};

export const ATTRIBUTES = ["src", "link", "line", "panels", "readonly", "read-only", "theme", ...Object.keys(READERS)];

export const themeOf = (value: string | null): Theme => (value === "light" || value === "dark" ? value : "auto");

/** The element's attributes laid over `program`. Throws where one has a wrong value. */
export function readAttributes(element: Element, program: Partial<Snapshot>): Omit<PlaygroundOptions, "connection"> {
  const read = <T>(name: string, reader: (value: string) => T) => {
    const value = element.getAttribute(name);
    return value === null ? undefined : reader(value);
  };
  const given = Object.entries(READERS)
    .map(([name, reader]) => [name, read(name, reader)])
    .filter(([, value]) => value !== undefined);
  const line = read("line", number);
  if (line !== undefined && !(Number.isInteger(line) && line >= 1))
    throw new Error('The value of "line" is not valid.');
  return {
    ...toSnapshot({ ...program, ...Object.fromEntries(given) }),
    line,
    panels: read("panels", list),
    readOnly: ["readonly", "read-only"].some((name) => read(name, (value) => value !== "false")),
    theme: themeOf(element.getAttribute("theme")),
  };
}

export function attributesOf({ source: _, ...rest }: Snapshot): [name: string, value: string][] {
  return Object.entries(withoutDefaults(rest)).map(([name, value]) => [
    name,
    name === "pins" ? JSON.stringify(value) : String(value),
  ]);
}
