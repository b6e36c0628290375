// The worker's side: one engine for each playground, served in turns of one short slice.
// Messages are read between slices, so a new edit cancels a run and only the newest request is answered.

import type { ChannelId, ChannelReply, ChannelRequest, FromWorker, Revision, ViewRequest } from "./messages.ts";
import type { Diagnostic, Edit, Engine, Report, Settings } from "./protocol.ts";
import { gatherScene, type SceneQuery } from "./scene.ts";

export interface Surroundings {
  createEngine(): Promise<Engine>;
  post(message: FromWorker): void;
  /** Settles once the messages that wait have been delivered. */
  pause(): Promise<void>;
  now(): number;
}

const SLICE_MILLISECONDS = 6;
const STEPS_PER_CALL = 10_000;

class Channel {
  #engine: Engine | null = null;
  #revision: Revision = 0;
  #changes: { settings: Settings | null; edits: Edit[] }[] = [];
  /** Null while a run is under way. */
  #report: Report | null = null;
  #reportSent = false;
  #query: SceneQuery | null = null;
  readonly #views = new Map<string, ViewRequest>();

  constructor(
    private readonly surroundings: Surroundings,
    private readonly reply: (reply: ChannelReply) => void,
  ) {}

  get hasWork(): boolean {
    return this.#query !== null || this.#views.size > 0;
  }

  receive(request: Exclude<ChannelRequest, { type: "close" }>): void {
    if (request.type === "view") {
      this.#views.delete(request.key);
      this.#views.set(request.key, request);
      return;
    }
    this.#query = request.query;
    if (request.type === "program") {
      this.#revision = request.revision;
      this.#changes.push(request);
      this.#views.clear();
    }
  }

  async workOneSlice(): Promise<void> {
    this.#engine ??= await this.surroundings.createEngine();
    const engine = this.#engine;
    const diagnostics = this.#applyChanges(engine);
    const revision = this.#revision;

    const deadline = this.surroundings.now() + SLICE_MILLISECONDS;
    while (!this.#report && this.surroundings.now() < deadline) this.#report = engine.advance(STEPS_PER_CALL);
    const report = this.#report;
    if (!report) {
      if (diagnostics) this.reply({ type: "running", revision, diagnostics });
    } else if (this.#query) {
      const run = this.#reportSent ? null : { report, coverage: engine.view("coverage", {}) };
      this.reply({ type: "scene", revision, run, scene: gatherScene(engine, report, this.#query) });
      this.#reportSent = true;
      this.#query = null;
    } else {
      this.#answerOneView(engine);
    }
  }

  close(): void {
    this.#engine?.free();
  }

  #applyChanges(engine: Engine): Diagnostic[] | null {
    let diagnostics = null;
    for (const { settings, edits } of this.#changes.splice(0)) {
      if (settings) engine.configure(settings);
      diagnostics = engine.edit(edits);
      this.#report = null;
      this.#reportSent = false;
    }
    return diagnostics;
  }

  #answerOneView(engine: Engine): void {
    const [view] = this.#views.values();
    if (!view) return;
    this.#views.delete(view.key);
    try {
      this.reply({ type: "view", id: view.id, response: engine.view(view.kind, view.request) });
    } catch (error) {
      // A trap or an overflow leaves the engine's memory in an unknown state; a refusal does not.
      if (error instanceof WebAssembly.RuntimeError || error instanceof RangeError) throw error;
      this.reply({ type: "view-failed", id: view.id, message: error instanceof Error ? error.message : String(error) });
    }
  }
}

export class Host {
  /** In the order of their next turns. */
  readonly #channels = new Map<ChannelId, Channel>();
  #lastServed: ChannelId | null = null;
  #busy = false;

  constructor(private readonly surroundings: Surroundings) {}

  get busy(): boolean {
    return this.#busy;
  }

  receive(id: ChannelId, request: ChannelRequest): void {
    if (request.type === "close") {
      this.#channels.get(id)?.close();
      this.#channels.delete(id);
      return;
    }
    const { post } = this.surroundings;
    const channel =
      this.#channels.get(id) ?? new Channel(this.surroundings, (reply) => post({ ...reply, channel: id }));
    this.#channels.set(id, channel);
    channel.receive(request);
    if (!this.#busy) void this.#serve();
  }

  async #serve(): Promise<void> {
    const { post, pause } = this.surroundings;
    this.#busy = true;
    try {
      for (;;) {
        await pause();
        const next = [...this.#channels].find(([, channel]) => channel.hasWork);
        if (!next) break;
        const [id, channel] = next;
        this.#channels.delete(id);
        this.#channels.set(id, channel);
        if (id !== this.#lastServed) post({ type: "turn", channel: id });
        this.#lastServed = id;
        await channel.workOneSlice();
      }
      this.#busy = false;
    } catch (error) {
      // The host stays busy, and so does nothing more: the page replaces the whole worker.
      console.error(error);
      post({ type: "crashed", outOfMemory: /memory|allocat/i.test(String(error)) });
    }
  }
}
