// Which document is on the page, where it came from, and that no typing is lost on the way to another.

import type { ChangeCause, Playground } from "../options.ts";
import type { Snapshot } from "../state/snapshot.ts";
import { type Draft, Drafts } from "./drafts.ts";
import { readLink } from "./link.ts";
import { servedProgram } from "./served.ts";

const NO_STORAGE = "This browser lets Rondo store nothing, so your work will not be here after a reload.";
const STORAGE_FULL = "The browser's storage is full, so this draft is not saved. Deleting old drafts makes room.";

/** What the page opens on. Without a snapshot, the first example. */
export interface Opening {
  drafts: Drafts;
  snapshot?: Snapshot;
  from?: "link" | "draft" | "file";
  problem?: string;
}

export async function findOpening(): Promise<Opening> {
  const served = servedProgram();
  const drafts = new Drafts(served?.source ?? null);
  const { linked, problem } = await readAddress();
  if (linked) return { drafts, snapshot: linked, from: "link" };
  const draft = drafts.resume();
  if (draft) return { drafts, snapshot: draft.snapshot, from: "draft", problem };
  return { drafts, ...(served && { snapshot: served, from: "file" }), problem };
}

const readAddress = (): Promise<{ linked?: Snapshot | null; problem?: string }> =>
  readLink(location.hash).then(
    (linked) => ({ linked }),
    (error) => ({ problem: error.message }),
  );

export class Desk {
  readonly drafts: Drafts;
  #shown: Snapshot;
  /** Typing that storage did not take. */
  #unsaved = false;

  constructor(
    private readonly playground: Playground,
    { drafts, from, problem }: Opening,
    private readonly download: () => void,
  ) {
    this.drafts = drafts;
    this.#shown = playground.get();
    playground.subscribe((snapshot, cause) => this.#changed(snapshot, cause));
    addEventListener("hashchange", () => this.#followAddress());
    addEventListener("beforeunload", (event) => this.#unsaved && event.preventDefault());
    // The step and the panel change too often to be saved each time.
    document.addEventListener("visibilitychange", () => document.hidden && drafts.writing && this.save());

    const served = servedProgram();
    if (problem) playground.notify(problem);
    else if (!drafts.available) this.#warnUnsaved();
    else if (from === "link") this.#offerDraft();
    else if (from === "draft" && served) {
      const action = { label: "Open the file", run: () => this.open(served) };
      playground.notify("This is your draft. The file itself is unchanged.", action);
    }
  }

  open(snapshot: Partial<Snapshot>): void {
    this.playground.set(snapshot);
    forgetLink();
  }

  openDraft(draft: Draft): void {
    this.open(draft.snapshot);
    this.drafts.leave(draft);
  }

  save(): void {
    const saved = this.drafts.save(this.#shown);
    if (saved) forgetLink();
    else if (!this.#unsaved) this.#warnUnsaved();
    this.#unsaved = !saved;
  }

  #changed(snapshot: Snapshot, cause: ChangeCause): void {
    const before = this.#shown;
    this.#shown = snapshot;
    if (cause === "learner") {
      const fields = ["source", "input", "language"] as const;
      if (fields.some((field) => snapshot[field] !== before[field])) this.save();
      return;
    }
    const wasWriting = this.drafts.writing;
    this.drafts.leave();
    if (cause === "example") forgetLink();
    // After the playground has finished its own update, which clears notices.
    if (this.#unsaved) queueMicrotask(() => this.#offerUnsaved(before));
    else if (wasWriting) queueMicrotask(() => this.#offerDraft(before.source));
    this.#unsaved = false;
  }

  async #followAddress(): Promise<void> {
    const { linked, problem } = await readAddress();
    if (linked) this.playground.set(linked);
    if (problem) this.playground.notify(problem);
  }

  #offerDraft(source?: string): void {
    const draft = this.drafts.list().find(({ snapshot }) => source === undefined || snapshot.source === source);
    if (!draft || draft.snapshot.source === this.#shown.source) return;
    this.playground.notify("Your own draft is kept.", { label: "Back to my draft", run: () => this.openDraft(draft) });
  }

  #offerUnsaved(snapshot: Snapshot): void {
    const run = () => {
      this.open(snapshot);
      this.save();
    };
    this.playground.notify("What you had typed could not be saved.", { label: "Bring it back", run });
  }

  #warnUnsaved(): void {
    const action = { label: "Download", run: this.download };
    this.playground.notify(this.drafts.available ? STORAGE_FULL : NO_STORAGE, action);
  }
}

/** Once the text is not the link's any more, a reload must not go back to the link. */
function forgetLink(): void {
  if (location.hash) history.replaceState(null, "", location.pathname + location.search);
}
