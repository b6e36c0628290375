// Remembers the theme and the size of the text between visits, where the browser allows storage.

import type { Appearance } from "./state/state.ts";

const KEY = "rondo-appearance";

export function savedAppearance(): Partial<Appearance> {
  try {
    const { theme, largeText } = JSON.parse(localStorage.getItem(KEY) ?? "{}");
    return { theme: theme === "light" || theme === "dark" ? theme : "auto", largeText: largeText === true };
  } catch {
    return {};
  }
}

export function saveAppearance(appearance: Appearance): void {
  try {
    localStorage.setItem(KEY, JSON.stringify(appearance));
  } catch {
    // The choice then lasts for this visit.
  }
}
