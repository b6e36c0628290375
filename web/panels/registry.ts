// Every side panel, in the order of their buttons, and every addition.

import { callsPanel } from "./calls.ts";
import { machinePanel } from "./machine.ts";
import type { Addition, Panel } from "./panel.ts";
import { queuesPanel } from "./queues.ts";
import { rulesPanel } from "./rules.ts";
import { settingsPanel } from "./settings.ts";
import { explorePanel } from "./threads/explore.ts";
import { lanesAddition } from "./threads/lanes.ts";
import { threadMarksAddition } from "./threads/marks.ts";
import { threadsPanel } from "./threads/threads.ts";
import { watchPanel } from "./watch.ts";

export const PANELS: readonly Panel[] = [
  callsPanel,
  watchPanel,
  queuesPanel,
  threadsPanel,
  explorePanel,
  rulesPanel,
  machinePanel,
  settingsPanel,
];

export const ADDITIONS: readonly Addition[] = [lanesAddition, threadMarksAddition];
