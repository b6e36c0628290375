// Programs as files: opened, dropped on the page, and downloaded.

import { h } from "../dom/elements.ts";
import { save } from "../dom/save.ts";
import { DecodeError, decode, languageOf } from "../engine/decode.ts";
import type { Playground } from "../options.ts";
import type { Snapshot } from "../state/snapshot.ts";

const MOST_MEGABYTES = 5;

export class Files {
  #name = "program";

  constructor(
    private readonly playground: Playground,
    private readonly open: (snapshot: Partial<Snapshot>) => void,
  ) {
    // Capturing comes before the editor, which would paste the file into the text.
    const onFiles = (type: "dragover" | "drop", act?: (file: File | undefined) => void) =>
      addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes("Files")) return;
          event.preventDefault();
          event.stopPropagation();
          act?.(event.dataTransfer.files[0]);
        },
        { capture: true },
      );
    onFiles("dragover");
    onFiles("drop", (file) => this.#read(file));
  }

  choose(): void {
    const input = h("input", { type: "file", accept: ".js,.mjs,.cjs,.par,.txt" });
    input.onchange = () => this.#read(input.files?.[0]);
    input.click();
  }

  download(): void {
    const { source, language } = this.playground.get();
    save(`${this.#name}.${language === "par" ? "par" : "js"}`, new Blob([source], { type: "text/plain" }));
  }

  async #read(file: File | undefined): Promise<void> {
    if (!file) return;
    const say = (what: string) => this.playground.notify(`${file.name} ${what}`);
    if (file.size > MOST_MEGABYTES * 1e6) return say(`is over the limit of ${MOST_MEGABYTES} MB.`);
    try {
      const { text, guessed } = decode(new Uint8Array(await file.arrayBuffer()));
      this.#name = file.name.replace(/\.\w+$/, "");
      this.open({ source: text, language: languageOf(file.name) });
      if (guessed) say("was read as Windows-1252. If its letters look wrong, save it as UTF-8 and open it again.");
    } catch (error) {
      say(error instanceof DecodeError ? error.message : "could not be read.");
    }
  }
}
