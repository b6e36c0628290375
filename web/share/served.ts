// How `rondo serve FILE` hands the file to the page: as a block of data in its HTML.

import type { Snapshot } from "../state/snapshot.ts";
import { toSnapshot, withoutDefaults } from "./validate.ts";

const ID = "served-program";

export function servedProgramTag(snapshot: Partial<Snapshot>): string {
  const json = JSON.stringify(withoutDefaults(snapshot)).replaceAll("<", "\\u003c");
  return `<script type="application/json" id="${ID}">${json}</script>`;
}

export function servedProgram(): Snapshot | null {
  const json = document.getElementById(ID)?.textContent;
  return json ? toSnapshot(JSON.parse(json)) : null;
}
