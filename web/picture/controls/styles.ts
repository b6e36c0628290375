// The picture brings its own styles, so that it looks the same in the page and inside a shadow root.

import { PALETTES, type Theme } from "../palette.ts";

function variables(theme: Theme): string {
  const names = ["paper", "box", "rule", "heading", "text", "muted", "accent"] as const;
  return names.map((name) => `--picture-${name}: ${PALETTES[theme][name]};`).join(" ");
}

export const STYLES = `
.rondo-picture { ${variables("light")} }
.rondo-picture[data-theme="dark"] { ${variables("dark")} }
.rondo-picture {
  position: relative; width: 100%; height: 100%; overflow: hidden;
  background: var(--picture-paper); color: var(--picture-text); 
}
.rondo-picture > :not(.rondo-picture-surface) { font: 0.93em/1.4 system-ui, sans-serif; }
.rondo-picture-surface { position: absolute; inset: 0; touch-action: none; user-select: none; -webkit-user-select: none; }
.rondo-picture canvas { display: block; width: 100%; height: 100%; }
.rondo-picture[data-stale] canvas { opacity: 0.5; filter: grayscale(1); }
.rondo-picture :focus-visible { outline: 2px solid var(--picture-accent); outline-offset: -2px; }
.rondo-picture button {
  margin: 0; border: 0; border-radius: 6px; background: none; color: var(--picture-muted); font: inherit; cursor: pointer;
}
.rondo-picture button:hover { background: var(--picture-heading); color: var(--picture-text); }
.rondo-picture-footer {
  position: absolute; inset: auto 8px 8px; display: flex; align-items: end; gap: 8px; pointer-events: none;
}
.rondo-picture-chips { flex: 1; display: flex; flex-wrap: wrap-reverse; gap: 4px; }
.rondo-picture-toolbar, .rondo-picture .rondo-picture-chips button, .rondo-picture-menu,
.rondo-picture-outline[data-visible] {
  box-sizing: border-box; border: 1px solid var(--picture-rule); border-radius: 8px; background: var(--picture-box);
  pointer-events: auto;
}
.rondo-picture .rondo-picture-chips button { padding: 4px 10px; }
.rondo-picture-toolbar { display: flex; padding: 1px; }
.rondo-picture-toolbar button { display: grid; place-items: center; width: 28px; height: 26px; min-height: 0; padding: 0; }
.rondo-picture-toolbar svg {
  width: 16px; height: 16px; fill: none; stroke: currentColor; stroke-width: 1.4; stroke-linecap: round;
  stroke-linejoin: round;
}
.rondo-picture-menu {
  position: absolute; display: grid; max-height: calc(100% - 8px); overflow-y: auto; padding: 4px;
  box-shadow: 0 4px 16px #0003;
}
.rondo-picture .rondo-picture-menu button {
  display: flex; justify-content: space-between; gap: 24px; padding: 5px 10px; color: var(--picture-text);
  white-space: nowrap;
}
.rondo-picture-menu kbd { padding: 0; border: 0; background: none; color: var(--picture-muted); font: inherit; }
.rondo-picture-unseen, .rondo-picture-outline:not([data-visible]) {
  position: absolute; width: 1px; height: 1px; margin: 0; padding: 0; overflow: hidden; clip-path: inset(50%);
}
.rondo-picture-outline[data-visible] {
  position: absolute; inset: 8px 8px auto auto; max-width: min(320px, 80%); max-height: calc(100% - 56px); margin: 0;
  padding: 8px 12px; overflow: auto; overflow-wrap: anywhere; list-style: none;
}
.rondo-picture-outline ul { margin: 0 0 6px; padding-left: 14px; list-style: none; color: var(--picture-muted); }
@media (pointer: coarse) {
  .rondo-picture-toolbar button { width: 38px; height: 34px; }
  .rondo-picture .rondo-picture-menu button { padding-block: 9px; }
}
@media (prefers-reduced-motion: no-preference) {
  .rondo-picture[data-stale] canvas { transition: opacity 0.2s 0.25s, filter 0.2s 0.25s; }
}
`;
