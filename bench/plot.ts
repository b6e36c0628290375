// Small line charts on logarithmic axes, as SVG for the docs.

export interface Panel {
  title: string;
  xLabel: string;
  lines: { name: string; points: [x: number, percent: number][] }[];
}

const [WIDTH, HEIGHT, LEFT, TOP, PLOT_WIDTH, PLOT_HEIGHT] = [420, 270, 56, 34, 260, 185];
const PERCENTS = [0.1, 1, 10, 100];
const STROKES = [
  'stroke="#b3541e" stroke-dasharray="2 3"',
  'stroke="#2f7d4f" stroke-dasharray="7 3"',
  'stroke="#2456b3"',
];

const scale = (low: number, high: number) => (value: number) =>
  Math.log(Math.max(value, low) / low) / Math.log(high / low);

function draw({ title, xLabel, lines }: Panel): string {
  const xs = lines.flatMap(({ points }) => points.map(([x]) => x));
  const [across, up] = [scale(Math.min(...xs), Math.max(...xs)), scale(0.1, 200)];
  const x = (value: number) => Math.round(LEFT + PLOT_WIDTH * across(value));
  const y = (percent: number) => Math.round(TOP + PLOT_HEIGHT * (1 - up(percent)));
  const ticks = [1, 10, 100, 1000, 10_000].filter((tick) => tick >= Math.min(...xs) && tick <= Math.max(...xs));
  const bottom = TOP + PLOT_HEIGHT;
  return [
    `<text x="${LEFT}" y="20" font-weight="bold">${title}</text>`,
    ...PERCENTS.map(
      (percent) =>
        `<path d="M${LEFT} ${y(percent)}h${PLOT_WIDTH}" stroke="${percent === 100 ? "#777" : "#ddd"}"/>` +
        `<text x="${LEFT - 6}" y="${y(percent) + 4}" text-anchor="end">${percent}%</text>`,
    ),
    ...ticks.map(
      (tick) => `<text x="${x(tick)}" y="${bottom + 18}" text-anchor="middle">${tick.toLocaleString("en")}</text>`,
    ),
    `<text x="${LEFT + PLOT_WIDTH / 2}" y="${bottom + 38}" text-anchor="middle">${xLabel}</text>`,
    ...lines.map(({ name, points }, index) => {
      const stroke = `fill="none" stroke-width="2" ${STROKES[index]}`;
      const keyY = TOP + 10 + 18 * index;
      return (
        `<polyline points="${points.map(([at, percent]) => `${x(at)},${y(percent)}`).join(" ")}" ${stroke}/>` +
        `<path d="M${LEFT + PLOT_WIDTH + 8} ${keyY}h18" ${stroke}/><text x="${LEFT + PLOT_WIDTH + 30}" y="${keyY + 4}">${name}</text>`
      );
    }),
  ].join("\n");
}

/** Two panels to a row. */
export function plot(title: string, panels: Panel[]): string {
  const [width, height] = [2 * WIDTH, HEIGHT * Math.ceil(panels.length / 2)];
  const placed = panels.map(
    (panel, index) =>
      `<g transform="translate(${WIDTH * (index % 2)} ${HEIGHT * (index >> 1)})">\n${draw(panel)}\n</g>`,
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="12">
<title>${title}</title>
<rect width="${width}" height="${height}" fill="#fff"/>
${placed.join("\n")}
</svg>
`;
}
