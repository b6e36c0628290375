// Line icons on a grid of 20 by 20. Those for going back are the forward ones, mirrored by the style sheet.

const PATHS = {
  logo: "M15.6 6.2A6.8 6.8 0 1 0 16.8 10M16.2 2.6v4h-4M10 8.4a1.6 1.6 0 1 0 0 3.2 1.6 1.6 0 0 0 0-3.2",
  next: "M8 4.5 13.5 10 8 15.5",
  over: "M3.5 11.5a6.7 6.7 0 0 1 12.7-1.5M16.5 5.5v4.8h-4.8M10 14.3a.9 .9 0 1 0 0 1.8.9 .9 0 0 0 0-1.8",
  out: "M6 12.5V10a4 4 0 0 1 4-4h6M13 3l3 3-3 3M6 15.3a.9 .9 0 1 0 0 1.8.9 .9 0 0 0 0-1.8",
  end: "M5 5l7 5-7 5zM15.5 5v10",
  play: "M6.5 4.5v11l9-5.5z",
  pause: "M7 5v10M13 5v10",
  close: "M5.5 5.5l9 9M14.5 5.5l-9 9",
  reset: "M4.4 6.7A6.5 6.5 0 1 1 3.5 10M4 3v4h4",
  examples: "M3.5 3.5h5v5h-5zM11.5 3.5h5v5h-5zM3.5 11.5h5v5h-5zM11.5 11.5h5v5h-5z",
  theme: "M16.5 11.8A7 7 0 1 1 8.2 3.5a5.8 5.8 0 0 0 8.3 8.3z",
  projector: "M2.5 4h15M4 4v9h12V4M10 13v2M7 17.5l3-2.5 3 2.5",
  help: "M10 2.5a7.5 7.5 0 1 0 0 15 7.5 7.5 0 0 0 0-15M7.8 8a2.2 2.2 0 1 1 3.3 1.9c-.7.4-1.1.8-1.1 1.5M10 14v.1",
  open: "M2.5 15.5v-11h5l1.5 2h8.5v9z",
  download: "M10 3v9.5M6 9l4 4 4-4M4 16.5h12",
  drafts: "M10 2.5a7.5 7.5 0 1 0 0 15 7.5 7.5 0 0 0 0-15M10 6v4.3l2.8 1.7",
  share: "M8.5 11.5l3-3M9 6l1.5-1.5a3.5 3.5 0 0 1 5 5L14 11M11 14l-1.5 1.5a3.5 3.5 0 0 1-5-5L6 9",
  summary: "M10 3l7.5 4-7.5 4-7.5-4zM2.5 12l7.5 4 7.5-4",
  calls: "M3.5 4h9M6 4v11.5h3M6 9.8h3M12 9.8h4.5M12 15.5h4.5",
  watch: "M2 10c2-3.6 4.7-5.4 8-5.4s6 1.8 8 5.4c-2 3.6-4.7 5.4-8 5.4S4 13.6 2 10zM10 8a2 2 0 1 0 0 4 2 2 0 0 0 0-4",
  queues: "M3 6h3v8H3zM8.5 6h3v8h-3zM14 10h4M16 7.5l2.5 2.5-2.5 2.5",
  rules: "M3 10h14M6 5.5h8M5 14.5h3M12 14.5h3",
  threads: "M3 5h5M12 5h5M7 10h6M3 15h2M10 15h7",
  explore: "M10 17v-5.5L4.5 6V3M10 11.5 15.5 6V3M10 11.5V3",
  machine: "M5.5 5.5h9v9h-9zM8 2.5v3M12 2.5v3M8 14.5v3M12 14.5v3M2.5 8h3M2.5 12h3M14.5 8h3M14.5 12h3",
  zoomOut: "M4.5 10h11",
  zoomIn: "M4.5 10h11M10 4.5v11",
  fit: "M3 7.5V3h4.5M12.5 3H17v4.5M17 12.5V17h-4.5M7.5 17H3v-4.5",
  tidy: "M7.5 3h5v4.5h-5zM2.5 12.5h5V17h-5zM12.5 12.5h5V17h-5zM10 7.5V10M5 12.5V10h10v2.5",
  more: "M4 10h.8M9.6 10h.8M15.2 10h.8",
  settings:
    "M3 6h7.5M14.5 6H17M3 14h2.5M9.5 14H17M12.5 4a2 2 0 1 0 0 4 2 2 0 0 0 0-4M7.5 12a2 2 0 1 0 0 4 2 2 0 0 0 0-4",
} as const;

export type IconName = keyof typeof PATHS;

const SVG = "http://www.w3.org/2000/svg";

export function icon(name: IconName): SVGSVGElement {
  const svg = document.createElementNS(SVG, "svg");
  svg.setAttribute("class", "icon");
  svg.setAttribute("viewBox", "0 0 20 20");
  svg.setAttribute("aria-hidden", "true");
  svg.appendChild(document.createElementNS(SVG, "path")).setAttribute("d", PATHS[name]);
  return svg;
}
