// What the page and the worker say to each other. A channel is one playground and its engine.

import type { Diagnostic, Edit, Settings, Views } from "./protocol.ts";
import type { Run, Scene, SceneQuery } from "./scene.ts";

/** Counts a channel's programs. Answers about an older one are dropped. */
export type Revision = number;
export type ChannelId = number;

export interface ViewRequest {
  id: number;
  /** A newer request with the same key replaces one that still waits. */
  key: string;
  kind: keyof Views;
  request: Views[keyof Views]["request"];
}

export type ChannelRequest =
  /** `settings` is null where they did not change. The query rides along to save a round trip. */
  | { type: "program"; revision: Revision; settings: Settings | null; edits: Edit[]; query: SceneQuery }
  | { type: "scene"; query: SceneQuery }
  | ({ type: "view" } & ViewRequest)
  | { type: "close" };

export type ChannelReply =
  /** The run will take more than one slice. */
  | { type: "running"; revision: Revision; diagnostics: Diagnostic[] }
  /** `run` comes with the first scene of each revision. */
  | { type: "scene"; revision: Revision; run: Run | null; scene: Scene }
  | { type: "view"; id: number; response: unknown }
  | { type: "view-failed"; id: number; message: string };

export type ToWorker =
  { type: "start"; module: WebAssembly.Module } | { type: "ping" } | ({ channel: ChannelId } & ChannelRequest);

export type FromWorker =
  | { type: "pong"; busy: boolean }
  /** Names the channel to blame if the worker now falls silent. */
  | { type: "turn"; channel: ChannelId }
  | { type: "crashed"; outOfMemory: boolean }
  | ({ channel: ChannelId } & ChannelReply);
