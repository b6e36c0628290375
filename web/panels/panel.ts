// What a side panel, or an addition that is always at work, has to provide. `registry.ts` lists them.

import type { IconName } from "../dom/icons.ts";
import type { State } from "../state/state.ts";
import type { Workbench } from "../state/workbench.ts";

export interface Panel {
  /** Goes into links, so it must never change. */
  id: string;
  title: string;
  icon: IconName;
  /** Whether the program has any use for the panel. Always, by default. */
  offered?(state: State): boolean;
  /**
   * Called once, when the panel is first opened. It stays mounted while closed, and should then
   * ask the engine for nothing: `isOpen` tells.
   */
  mount(host: HTMLElement, bench: Workbench, isOpen: (state: State) => boolean): void;
}

/** Called once for each playground. `underTimeline` is as wide as the slider, and takes no room while empty. */
export type Addition = (bench: Workbench, underTimeline: HTMLElement) => void;
