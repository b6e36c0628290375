// Keeps what the learner types in the browser's storage.
// A tab writes only to a draft that it began itself. Any other text, whether a link, an example or another tab's
// draft, begins a new draft at the first keystroke, so nothing is ever overwritten from outside.

import type { Snapshot } from "../state/snapshot.ts";
import { toSnapshot, withoutDefaults } from "./validate.ts";

export interface Draft {
  id: string;
  snapshot: Snapshot;
  savedAt: number;
}

/** What a tab remembers across reloads. */
interface Bookmark {
  id: string;
  /** The tab began this draft. */
  own: boolean;
  /** The text of the file that the server offered at the time. */
  served: string | null;
}

const PREFIX = "rondo-draft:";
const BOOKMARK = "rondo-bookmark";

/** Even naming `localStorage` throws where the browser forbids it. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export class Drafts {
  #ownId: string | null = null;

  constructor(private readonly served: string | null) {}

  get available(): boolean {
    return attempt(() => localStorage.length) !== undefined;
  }

  /** The text on show is this tab's own draft. */
  get writing(): boolean {
    return this.#ownId !== null;
  }

  /** Newest first. */
  list(): Draft[] {
    return (attempt(() => Object.keys(localStorage)) ?? [])
      .flatMap((key) => (key.startsWith(PREFIX) && this.#read(key.slice(PREFIX.length))) || [])
      .filter(({ snapshot }) => snapshot.source.trim() !== "")
      .sort((a, b) => b.savedAt - a.savedAt);
  }

  /** The draft to open the page on: this tab's, else the newest. A served file comes before all but edits of itself. */
  resume(): Draft | undefined {
    const bookmark: Bookmark | undefined = attempt(() => JSON.parse(sessionStorage.getItem(BOOKMARK) ?? ""));
    const draft = bookmark?.served === this.served ? this.#read(bookmark.id) : undefined;
    if (!draft) return this.served === null ? this.list()[0] : undefined;
    // A duplicated tab starts with a copy of the bookmark, so only a reload may go on writing.
    const [arrival] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
    this.#turnTo(draft.id, bookmark?.own === true && arrival?.type === "reload");
    return draft;
  }

  /** Another text is on show: an old draft, or else one that is no draft at all. */
  leave(opened?: Draft): void {
    this.#ownId = null;
    if (opened) this.#turnTo(opened.id, false);
  }

  /** False where storage is forbidden or full. */
  save(snapshot: Snapshot): boolean {
    const id = this.#ownId ?? crypto.getRandomValues(new Uint32Array(2)).join("-");
    const stored = JSON.stringify({ snapshot: withoutDefaults(snapshot), savedAt: Date.now() });
    const saved = attempt(() => localStorage.setItem(PREFIX + id, stored) ?? true) ?? false;
    if (saved && !this.writing) this.#turnTo(id, true);
    return saved;
  }

  remove({ id }: Draft): void {
    attempt(() => localStorage.removeItem(PREFIX + id));
  }

  #turnTo(id: string, own: boolean): void {
    this.#ownId = own ? id : null;
    const bookmark: Bookmark = { id, own, served: this.served };
    attempt(() => sessionStorage.setItem(BOOKMARK, JSON.stringify(bookmark)));
  }

  #read(id: string): Draft | undefined {
    return attempt(() => {
      const { snapshot, savedAt } = JSON.parse(localStorage.getItem(PREFIX + id) ?? "");
      return { id, snapshot: toSnapshot(snapshot), savedAt: Number(savedAt) || 0 };
    });
  }
}
