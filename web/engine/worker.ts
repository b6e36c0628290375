// The Web Worker's entry: connects a `Host` to the page's messages and to the WASM engine.

import { Host } from "./host.ts";
import { loadEngine } from "./load.ts";
import type { FromWorker, ToWorker } from "./messages.ts";

const post = (message: FromWorker) => self.postMessage(message);

/** A message to ourselves queues behind the page's messages, without the 4 ms that timers add. */
const loop = new MessageChannel();
function pause(): Promise<void> {
  return new Promise((resolve) => {
    loop.port1.onmessage = () => resolve();
    loop.port2.postMessage(null);
  });
}

let host: Host | undefined;

self.onmessage = ({ data }: MessageEvent<ToWorker>) => {
  if (data.type === "start") {
    host = new Host({ createEngine: () => loadEngine(data.module), post, pause, now: () => performance.now() });
  } else if (data.type === "ping") {
    post({ type: "pong", busy: host?.busy ?? false });
  } else {
    host?.receive(data.channel, data);
  }
};
