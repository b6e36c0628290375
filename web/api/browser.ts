// The package's entry in browsers and their workers.

import type { Settings } from "../engine/protocol.ts";
import { fetchPackagedEngine } from "./fetch-engine.ts";
import { Session } from "./session.ts";

export * from "./common.ts";

/** Runs a program, and keeps it open for edits and questions. */
export async function open(source: string, settings?: Partial<Settings>): Promise<Session> {
  return Session.open(await fetchPackagedEngine(), source, settings);
}
