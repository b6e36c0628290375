// One playground's engine, as the page sees it: keeps the worker's copy of the program up to date,
// drops answers about older programs, and sends the program again to a restarted worker.

import type { Connection, Failure, Port } from "./connection.ts";
import { diff } from "./diff.ts";
import type { ChannelReply, Revision } from "./messages.ts";
import type { Diagnostic, Settings, Views } from "./protocol.ts";
import type { Run, Scene, SceneQuery } from "./scene.ts";

export interface Program {
  source: string;
  settings: Settings;
}

export interface ClientListener {
  running(diagnostics: Diagnostic[]): void;
  /** `run` is null unless the program is new. */
  scene(scene: Scene, run: Run | null): void;
  /** Unless `retrying`, nothing runs until the program changes. */
  failed(failure: Failure, retrying: boolean): void;
}

type Request<K extends keyof Views> = Views[K]["request"];
type Response<K extends keyof Views> = Views[K]["response"];

interface Waiting {
  key: string;
  resolve(response: unknown): void;
  reject(error: Error): void;
}

/** A program that brings down the worker twice would do so for ever. */
const MOST_FAILURES = 2;

export class Client {
  readonly #port: Port;
  #wanted: { program: Program; query: SceneQuery } | null = null;
  /** What the worker has. */
  #sent: Program | null = null;
  #revision: Revision = 0;
  #failures = 0;
  #nextId = 0;
  readonly #waiting = new Map<number, Waiting>();

  constructor(
    connection: Connection,
    private readonly listener: ClientListener,
  ) {
    this.#port = connection.open({ receive: (reply) => this.#receive(reply), lost: (failure) => this.#lost(failure) });
  }

  /** Runs `program` if it is new, and asks for a scene of it. */
  show(program: Program, query: SceneQuery): void {
    const before = this.#wanted?.program;
    const isNew = program.source !== before?.source || program.settings !== before.settings;
    this.#wanted = { program, query };
    if (isNew) this.retry();
    else if (this.#sent) this.#port.send({ type: "scene", query });
  }

  /** Drops the engine, so that the next program shares nothing with the last. */
  forget(): void {
    if (this.#sent) this.#port.send({ type: "close" });
    this.#sent = null;
    this.#wanted = null;
  }

  /** Runs the program again, even one that was given up on. */
  retry(): void {
    this.#failures = 0;
    this.#sendProgram();
  }

  /**
   * Asks about the current run, once that has ended. The answer is `undefined` if the program changes first,
   * or if a newer request with the same `key` overtakes this one.
   */
  view<K extends keyof Views>(kind: K, request: Request<K>, key?: string): Promise<Response<K> | undefined> {
    if (!this.#sent) return Promise.resolve(undefined);
    const id = this.#nextId++;
    const queueKey = key ?? `#${id}`;
    this.#abandon((waiting) => waiting.key === queueKey);
    this.#port.send({ type: "view", id, key: queueKey, kind, request });
    return new Promise((resolve, reject) => {
      this.#waiting.set(id, { key: queueKey, resolve: resolve as Waiting["resolve"], reject });
    });
  }

  /**
   * For long work that the engine does a slice at a time: yields the answers to one request, asked over and over
   * between edits, scenes and other playgrounds. Leave the loop to cancel. It ends when the program changes.
   */
  async *slices<K extends keyof Views>(kind: K, request: Request<K>): AsyncGenerator<Response<K>> {
    const revision = this.#revision;
    while (revision === this.#revision) {
      const response = await this.view(kind, request);
      if (response === undefined) return;
      yield response;
    }
  }

  close(): void {
    this.#sent = null;
    this.#wanted = null;
    this.#abandon(() => true);
    this.#port.close();
  }

  #sendProgram(): void {
    if (!this.#wanted) return;
    const { program, query } = this.#wanted;
    const settings = program.settings === this.#sent?.settings ? null : program.settings;
    const edits = diff(this.#sent?.source ?? "", program.source);
    this.#sent = program;
    this.#abandon(() => true);
    this.#port.send({ type: "program", revision: ++this.#revision, settings, edits, query });
  }

  #receive(reply: ChannelReply): void {
    if (reply.type === "view" || reply.type === "view-failed") {
      const waiting = this.#waiting.get(reply.id);
      this.#waiting.delete(reply.id);
      if (reply.type === "view") waiting?.resolve(reply.response);
      else waiting?.reject(new Error(reply.message));
    } else if (reply.revision === this.#revision) {
      if (reply.type === "running") this.listener.running(reply.diagnostics);
      else this.listener.scene(reply.scene, reply.run);
    }
  }

  #lost(failure: Failure | null): void {
    if (!this.#sent) return;
    this.#sent = null;
    this.#abandon(() => true);
    const retrying = failure === null || ++this.#failures < MOST_FAILURES;
    if (failure) this.listener.failed(failure, retrying);
    if (retrying) this.#sendProgram();
  }

  #abandon(chosen: (waiting: Waiting) => boolean): void {
    for (const [id, waiting] of this.#waiting) {
      if (!chosen(waiting)) continue;
      this.#waiting.delete(id);
      waiting.resolve(undefined);
    }
  }
}
