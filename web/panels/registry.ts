// Every side panel, in the order of their buttons, and every addition.

import { callsPanel } from "./calls.ts";
import type { Addition, Panel } from "./panel.ts";
import { queuesPanel } from "./queues.ts";
import { settingsPanel } from "./settings.ts";
import { watchPanel } from "./watch.ts";

export const PANELS: readonly Panel[] = [callsPanel, watchPanel, queuesPanel, settingsPanel];

export const ADDITIONS: readonly Addition[] = [];
