// How the command ends.

import type { Status } from "../web/engine/protocol.ts";

export const Exit = { finished: 0, programFailed: 1, usage: 2, limit: 3, internal: 70 } as const;
export type Exit = (typeof Exit)[keyof typeof Exit];

export function exitFor(status: Status): Exit {
  if (status === "finished") return Exit.finished;
  return status === "limit" ? Exit.limit : Exit.programFailed;
}

/** The command cannot do what it was asked; the message tells the user why. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly exit: Exit = Exit.usage,
  ) {
    super(message);
  }
}
