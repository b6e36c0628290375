// The page's side of the worker: starts it, routes its messages, and replaces it when it crashes or falls silent.

import type { ChannelId, ChannelReply, ChannelRequest, FromWorker, ToWorker } from "./messages.ts";

export interface ConnectionOptions {
  module(): Promise<WebAssembly.Module>;
  /** Starts `worker.ts`. */
  startWorker(): Worker;
}

/** "unavailable" means that the engine could not be fetched or started. */
export type Failure = "crashed" | "out-of-memory" | "silent" | "unavailable";

export interface ChannelListener {
  receive(reply: ChannelReply): void;
  /** The worker is gone, and this channel's engine with it. `failure` is null if another channel is to blame. */
  lost(failure: Failure | null): void;
}

export interface Port {
  send(request: ChannelRequest): void;
  close(): void;
}

const PING_MILLISECONDS = 1000;
/** Pings are counted, not timed, so that a sleeping laptop or a stalled page is not taken for a hang. */
const MOST_UNANSWERED_PINGS = 6;
/** A worker that has not spoken yet may still be on its way over a slow network. */
const MOST_UNANSWERED_PINGS_AT_START = 60;

/** One life of the worker. */
interface Life {
  worker: Worker | null;
  /** Messages that wait for the worker to start. */
  backlog: ToWorker[];
  hasSpoken: boolean;
  serving: ChannelId | null;
  unansweredPings: number;
  sentSincePing: boolean;
  watchdog: ReturnType<typeof setInterval> | undefined;
}

export class Connection {
  readonly #listeners = new Map<ChannelId, ChannelListener>();
  #nextChannel: ChannelId = 0;
  #life: Life | null = null;

  constructor(private readonly options: ConnectionOptions) {}

  open(listener: ChannelListener): Port {
    const channel = this.#nextChannel++;
    this.#listeners.set(channel, listener);
    return {
      send: (request) => this.#send({ ...request, channel }),
      close: () => {
        this.#listeners.delete(channel);
        if (this.#listeners.size === 0) this.#stop();
        else if (this.#life) this.#send({ type: "close", channel });
      },
    };
  }

  #send(message: ToWorker): void {
    const life = this.#life ?? this.#start();
    if (!life.worker) {
      life.backlog.push(message);
      return;
    }
    life.worker.postMessage(message);
    life.sentSincePing = true;
    life.watchdog ??= setInterval(() => this.#ping(life), PING_MILLISECONDS);
  }

  #start(): Life {
    const life: Life = {
      worker: null,
      backlog: [],
      hasSpoken: false,
      serving: null,
      unansweredPings: 0,
      sentSincePing: false,
      watchdog: undefined,
    };
    this.#life = life;
    this.options
      .module()
      .then((module) => {
        if (this.#life !== life) return;
        life.worker = this.options.startWorker();
        life.worker.onmessage = ({ data }: MessageEvent<FromWorker>) => this.#receive(life, data);
        life.worker.onerror = () => this.#fail(life, "crashed");
        for (const message of [{ type: "start", module } as const, ...life.backlog.splice(0)]) this.#send(message);
      })
      .catch(() => this.#fail(life, "unavailable"));
    return life;
  }

  #receive(life: Life, message: FromWorker): void {
    if (this.#life !== life) return;
    life.hasSpoken = true;
    life.unansweredPings = 0;
    if (message.type === "turn") {
      life.serving = message.channel;
    } else if (message.type === "crashed") {
      this.#fail(life, message.outOfMemory ? "out-of-memory" : "crashed");
    } else if (message.type !== "pong") {
      this.#listeners.get(message.channel)?.receive(message);
    } else if (!message.busy && !life.sentSincePing) {
      clearInterval(life.watchdog);
      life.watchdog = undefined;
    }
  }

  #ping(life: Life): void {
    if (life.unansweredPings++ >= (life.hasSpoken ? MOST_UNANSWERED_PINGS : MOST_UNANSWERED_PINGS_AT_START)) {
      this.#fail(life, "silent");
      return;
    }
    life.sentSincePing = false;
    life.worker?.postMessage({ type: "ping" } satisfies ToWorker);
  }

  #fail(life: Life, failure: Failure): void {
    if (this.#life !== life) return;
    this.#stop();
    const suspect = life.serving !== null && this.#listeners.has(life.serving) ? life.serving : null;
    for (const [channel, listener] of [...this.#listeners]) {
      if (!life.hasSpoken) listener.lost("unavailable");
      else listener.lost(suspect === null || suspect === channel ? failure : null);
    }
  }

  #stop(): void {
    clearInterval(this.#life?.watchdog);
    this.#life?.worker?.terminate();
    this.#life = null;
  }
}
