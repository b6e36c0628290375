// The bar at the top of the full page: the name, the gallery, the host's buttons, and the switches of appearance.

import { button, h } from "../dom/elements.ts";
import { icon } from "../dom/icons.ts";
import type { Example } from "../options.ts";
import type { Appearance } from "../state/state.ts";
import type { Store } from "../state/store.ts";
import { showGallery } from "./gallery.ts";
import { showHelp } from "./help.ts";

export interface ToolbarParts {
  /** Where dialogs go. */
  element: HTMLElement;
  actions: HTMLElement;
  examples: readonly Example[];
  openExample(example: Example): void;
  changeAppearance(change: Partial<Appearance>): void;
}

export function createToolbar(store: Store, parts: ToolbarParts): HTMLElement {
  const { element, actions, examples, openExample, changeAppearance } = parts;
  const largeText = button({
    label: "Large text, for a projector",
    icon: "projector",
    iconOnly: true,
    class: "wide-only",
    run: () => changeAppearance({ largeText: !store.state.appearance.largeText }),
  });
  store.watch(
    (state) => [state.appearance],
    ({ appearance }) => largeText.setAttribute("aria-pressed", String(appearance.largeText)),
  );
  // Switching back to what the system prefers follows the system again.
  const switchTheme = () => {
    const opposite = matchMedia("(prefers-color-scheme: dark)").matches ? "light" : "dark";
    changeAppearance({ theme: store.state.appearance.theme === opposite ? "auto" : opposite });
  };
  return h(
    "header",
    { class: "toolbar" },
    h("h1", {}, icon("logo"), "Rondo"),
    examples.length > 0 &&
      button({ label: "Examples", icon: "examples", run: () => showGallery(element, examples, openExample) }),
    actions,
    largeText,
    button({ label: "Switch between light and dark", icon: "theme", iconOnly: true, run: switchTheme }),
    button({ label: "Help", icon: "help", iconOnly: true, run: () => showHelp(element) }),
  );
}
