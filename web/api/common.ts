// What the package exports in Node and in browsers alike.

export { type Decoded, DecodeError, decode } from "../engine/decode.ts";
export { EngineCrash, type ExploreOptions, type Result, ScheduleError } from "../engine/headless.ts";
export type * from "../engine/protocol.ts";
export { createLink, LinkError, readLink } from "../share/link.ts";
export type { Snapshot } from "../state/snapshot.ts";
export type { PictureFormat, PictureOptions, PlacedGraph, PlainSlot, RuleOptions, Session, When } from "./session.ts";
export { NoSuchMoment, NoSuchRule } from "./session.ts";
