// <rondo-playground>: a playground in a shadow root, which starts when it is scrolled into view.

import { h } from "../dom/elements.ts";
import { Connection } from "../engine/connection.ts";
import InlineWorker from "../engine/worker.ts?worker&inline";
import type { Playground } from "../options.ts";
import { mountPlayground } from "../playground.ts";
import { ATTRIBUTES, readAttributes, themeOf } from "../share/attributes.ts";
import { createLink } from "../share/link.ts";
import type { Snapshot } from "../state/snapshot.ts";
import styles from "./element.css?inline";
import { programOf } from "./program.ts";

export const TAG = "rondo-playground";

export interface ElementOptions {
  module(): Promise<WebAssembly.Module>;
  /** Where the full playground is, if anywhere. */
  site?: URL;
}

/** Figures that come into view together start one task apart, so that the page never stalls. */
let lastTurn = new Promise<unknown>((resolve) => {
  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", resolve);
  else resolve(undefined);
});
function nextTurn(): Promise<unknown> {
  lastTurn = lastTurn.then(() => new Promise((resolve) => setTimeout(resolve)));
  return lastTurn;
}

export function defineElement({ module, site }: ElementOptions): void {
  // Each pasted snippet brings its own script tag.
  if (customElements.get(TAG)) return;
  // A worker's script must come from the page's own origin, or else be inline.
  const connection = new Connection({ module, startWorker: () => new InlineWorker() });
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(styles);

  class RondoPlayground extends HTMLElement {
    static observedAttributes = ATTRIBUTES;

    readonly #root = this.attachShadow({ mode: "open" });
    readonly #watcher = new IntersectionObserver(
      (entries) => entries.some(({ isIntersecting }) => isIntersecting) && this.#start(),
      { rootMargin: "200px" },
    );
    #playground: Playground | null = null;
    /** Counts starts and stops, so that a start which has been overtaken gives up. */
    #epoch = 0;
    /** What the reader had when the element was taken out of the page. */
    #kept: Snapshot | null = null;

    constructor() {
      super();
      this.#root.adoptedStyleSheets = [sheet];
      this.#showStandIn();
    }

    /** The program and the reader's place in it; null until the figure has started. */
    get snapshot(): Snapshot | null {
      return this.#playground?.get() ?? this.#kept;
    }

    reset(): void {
      this.#kept = null;
      this.#playground?.reset();
    }

    connectedCallback(): void {
      if (!this.#playground) this.#watcher.observe(this);
    }

    disconnectedCallback(): void {
      // Slide shows move elements about, which is no reason to stop.
      queueMicrotask(() => this.isConnected || this.#stop(this.snapshot));
    }

    attributeChangedCallback(name: string, before: string | null, value: string | null): void {
      if (value === before) return;
      if (name === "theme") this.#playground?.setTheme(themeOf(value));
      else this.#stop(null);
    }

    #stop(kept: Snapshot | null): void {
      this.#kept = kept;
      this.#epoch++;
      this.#playground?.destroy();
      this.#playground = null;
      this.#showStandIn();
      this.#watcher.disconnect();
      if (this.isConnected) this.#watcher.observe(this);
    }

    async #start(): Promise<void> {
      this.#watcher.disconnect();
      const epoch = ++this.#epoch;
      try {
        await nextTurn();
        const options = readAttributes(this, await programOf(this));
        if (epoch !== this.#epoch) return;
        this.#root.replaceChildren();
        const playground = mountPlayground(this.#root, { ...options, connection, embedded: true });
        this.#playground = playground;
        if (this.#kept) playground.set(this.#kept);
        if (site) offerFullPage(playground, site);
        playground.subscribe((detail) =>
          this.dispatchEvent(new CustomEvent("rondo-change", { detail, bubbles: true })),
        );
      } catch (error) {
        if (epoch === this.#epoch) this.#showStandIn(`Rondo cannot show this figure. ${(error as Error).message}`);
      }
    }

    /** The program's text stands in for the figure, in print too. */
    #showStandIn(problem?: string): void {
      this.#root.replaceChildren(
        h("div", { class: "stand-in" }, problem && h("p", { role: "alert" }, problem), h("slot")),
      );
    }
  }
  customElements.define(TAG, RondoPlayground);
}

function offerFullPage(playground: Playground, site: URL): void {
  const run = () =>
    createLink(playground.get(), site).then(
      (link) => open(link, "_blank", "noopener"),
      (error) => playground.notify(error.message),
    );
  playground.addButton({
    label: "Open in Rondo",
    title: "Open in the full playground, in a new tab",
    icon: "share",
    run,
  });
}
