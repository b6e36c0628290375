// What the full page has and a figure has not: drafts, files, links, and working offline.

import type { Playground } from "../options.ts";
import { Desk, type Opening } from "./desk.ts";
import { showDrafts } from "./drafts-dialog.ts";
import { Files } from "./files.ts";
import { showShare } from "./share-dialog.ts";

export function addSiteFeatures(playground: Playground, opening: Opening): void {
  const download = () => files.download();
  const desk = new Desk(playground, opening, download);
  const files: Files = new Files(playground, (snapshot) => {
    desk.open(snapshot);
    desk.save();
  });
  const { element } = playground;
  playground.addButton({ label: "Drafts", icon: "drafts", run: () => showDrafts(element, desk) });
  playground.addButton({ label: "Open", title: "Open a file", icon: "open", run: () => files.choose() });
  playground.addButton({ label: "Download", icon: "download", run: download });
  playground.addButton({ label: "Share", icon: "share", run: () => showShare(element, playground.get()) });
}

/** Call it once the WASM has arrived: the service worker then finds it in the browser's cache. */
export async function keepForOffline(): Promise<void> {
  try {
    if (import.meta.env.PROD) await navigator.serviceWorker.register("service-worker.js");
  } catch {
    // Plain http and private windows have no service workers. The page then needs the network, as any page does.
  }
}
