// The commands that save the picture as a file.

import { save } from "../../dom/save.ts";
import type { Command } from "../controls/menu.ts";
import type { Theme } from "../palette.ts";
import type { Overlay, Scene } from "../scene/scene.ts";
import { toDot } from "./dot.ts";
import { toMermaid } from "./mermaid.ts";
import { toPng } from "./png.ts";
import { toSvg } from "./svg.ts";

export function downloadCommands(scene: Scene, theme: Theme, overlay: Overlay): Command[] {
  const { layout } = scene;
  const text = (content: string, type = "text/plain") => new Blob([content], { type });
  return [
    { label: "Save as SVG", run: () => save("rondo.svg", text(toSvg(layout, theme, overlay), "image/svg+xml")) },
    { label: "Save as PNG", run: async () => save("rondo.png", await toPng(scene, theme)) },
    { label: "Save as DOT", run: () => save("rondo.dot", text(toDot(layout.graph))) },
    { label: "Save as Mermaid", run: () => save("rondo.mmd", text(toMermaid(layout.graph))) },
  ];
}
