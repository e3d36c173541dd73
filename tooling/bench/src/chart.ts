// A grid of small line charts with logarithmic heights, as SVG.

/** One line of a panel. A hollow point is an estimate, and NaN is left out. */
export interface Line {
  readonly name: string;
  readonly points: readonly { readonly value: number; readonly isHollow: boolean }[];
}

/** Panels in a column share their steps, and those in a row their scale. */
export interface Chart {
  readonly title: string;
  readonly columns: readonly { readonly name: string; readonly steps: readonly string[] }[];
  readonly rows: readonly {
    readonly name: string;
    readonly panels: readonly (readonly Line[])[];
    readonly limit?: { readonly name: string; readonly value: number };
  }[];
}

const [LEFT, TOP, WIDTH, HEIGHT, GAP] = [70, 70, 220, 120, 28];
const COLOURS = ['#2563eb', '#d97706'];
const TICKS = 4;

const text = (x: number, y: number, words: string, more = '') =>
  `<text x="${x.toFixed(0)}" y="${y.toFixed(0)}" ${more}>${words}</text>`;
const rule = (x: number, y: number, style: string) => `<path d="M${x} ${y.toFixed(1)}h${WIDTH}" ${style}/>`;
const leftOf = (column: number) => LEFT + column * (WIDTH + GAP);
const xOf = (column: number, step: number, steps: number) => leftOf(column) + ((step + 0.5) * WIDTH) / steps;

export function drawChart({ title, columns, rows }: Chart): string {
  const [width, bottom] = [leftOf(columns.length), TOP + rows.length * (HEIGHT + GAP) - GAP];
  const legend = rows[0].panels[0].map(({ name }, at) =>
    text(LEFT + 90 * at, 42, `● ${name}`, `fill="${COLOURS[at]}"`),
  );
  const feet = columns.flatMap(({ name, steps }, column) => [
    ...steps.map((step, at) => text(xOf(column, at, steps.length), bottom + 18, step, 'text-anchor="middle"')),
    text(xOf(column, 0, 1), bottom + 38, name, 'text-anchor="middle" font-weight="600"'),
  ]);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${bottom + 50}" font-family="system-ui, sans-serif" font-size="12" role="img">`,
    `<title>${title}</title><rect width="100%" height="100%" fill="#fff"/>`,
    text(LEFT, 22, title, 'font-weight="600" font-size="14"'),
    ...legend,
    text(LEFT + 90 * legend.length, 42, '○ estimated, and not built'),
    ...rows.flatMap((row, at) => drawRow(row, TOP + at * (HEIGHT + GAP))),
    ...feet,
    '</svg>\n',
  ].join('\n');
}

function drawRow({ name, panels, limit }: Chart['rows'][number], top: number): string[] {
  const values = panels.flat().flatMap(({ points }) => points.map(({ value }) => value));
  const powers = [...values, limit?.value ?? NaN].filter((value) => value > 0).map(Math.log10);
  const low = Math.floor(Math.min(...powers));
  const step = Math.max(1, Math.ceil((Math.max(...powers) - low) / TICKS));
  const yOf = (value: number) => top + HEIGHT * (1 - (Math.log10(value) - low) / (step * TICKS));
  const ticks = Array.from({ length: TICKS + 1 }, (_, at) => low + at * step);
  return [
    text(LEFT, top - 7, name, 'font-weight="600"'),
    ...ticks.map((power) =>
      text(LEFT - 8, yOf(10 ** power) + 4, `10<tspan dy="-5" font-size="9">${power}</tspan>`, 'text-anchor="end"'),
    ),
    ...(limit ? [text(LEFT + 2, yOf(limit.value) - 4, limit.name, 'fill="#b91c1c"')] : []),
    ...panels.flatMap((lines, column) => [
      ...ticks.map((power) => rule(leftOf(column), yOf(10 ** power), 'stroke="#e5e7eb"')),
      ...(limit ? [rule(leftOf(column), yOf(limit.value), 'stroke="#b91c1c" stroke-dasharray="4 3"')] : []),
      ...lines.flatMap((line, at) => drawLine(line, column, yOf, COLOURS[at])),
    ]),
  ];
}

function drawLine({ points }: Line, column: number, yOf: (value: number) => number, colour: string): string[] {
  const places = points.flatMap(({ value, isHollow }, at) =>
    value > 0 ? { x: xOf(column, at, points.length).toFixed(1), y: yOf(value).toFixed(1), isHollow } : [],
  );
  return [
    `<polyline points="${places.map(({ x, y }) => `${x},${y}`).join(' ')}" fill="none" stroke="${colour}" stroke-width="1.5"/>`,
    ...places.map(
      ({ x, y, isHollow }) =>
        `<circle cx="${x}" cy="${y}" r="3.5" stroke="${colour}" fill="${isHollow ? '#fff' : colour}"/>`,
    ),
  ];
}
