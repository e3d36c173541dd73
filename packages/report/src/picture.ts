// Lines with a legend, as SVG.
import { printable } from './printable.js';
import type { Space } from './report.js';

/** A curve's points. */
export type Line = readonly (readonly number[])[];

/** A line in two coordinates, and how to draw it. */
export interface Stroke {
  readonly line: Line;
  /** Attributes of an SVG path. */
  readonly style: string;
  /** What pointing at it shows. */
  readonly title: string;
  /** The picture is not fitted to it, and cuts it off. */
  readonly isOutside?: boolean;
}

const [WIDTH, HEIGHT, MARGIN, ROW] = [800, 560, 24, 20];
const COLOURS = ['#2563eb', '#059669', '#d97706', '#7c3aed', '#0891b2', '#be185d'];

/** A legend has at most this many entries. */
export const MOST_LABELS = 20;

/** The colour of the result at a rank. */
export const colourAt = (rank: number): string => COLOURS[rank % COLOURS.length];

/** How a query is drawn. */
export const QUERY_STYLE = 'stroke="#111827" stroke-dasharray="8 5"';

/** Draws strokes in order, over a legend. Only a series has its axes stretched. */
export function writePicture(
  strokes: readonly Stroke[],
  legend: readonly Omit<Stroke, 'line'>[],
  space: Space,
  isSeries: boolean,
): string {
  const place = fitted(
    strokes.filter(({ isOutside }) => !isOutside).map(({ line }) => line),
    space,
    isSeries,
  );
  const labels = legend.slice(0, MOST_LABELS);
  const height = HEIGHT + ROW * labels.length + MARGIN / 2;
  // The closing step of no length makes a lone point show as a dot.
  const paths = strokes.map(
    ({ line, style, title }) =>
      `<path d="M${place(line).join(' ')}h0" ${style}><title>${escaped(title)}</title></path>`,
  );
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" height="${height}" font-family="sans-serif" font-size="13">`,
    `<rect width="100%" height="100%" fill="#fff"/>`,
    '<g fill="none" stroke-width="2.5" stroke-linecap="round" stroke-linejoin="round">',
    // An inner svg cuts off what would run into the legend.
    ...(strokes.some(({ isOutside }) => isOutside)
      ? [`<svg width="${WIDTH}" height="${HEIGHT}">`, ...paths, '</svg>']
      : paths),
    ...labels.map(({ style }, at) => `<path d="M${MARGIN} ${HEIGHT + ROW * (at + 0.5)}h28" ${style}/>`),
    '</g>',
    ...labels.map(
      ({ title }, at) => `<text x="${MARGIN + 38}" y="${HEIGHT + ROW * (at + 0.72)}">${escaped(title)}</text>`,
    ),
    '</svg>\n',
  ].join('\n');
}

/** A point in two coordinates. One of a series stands over its share of the way along its curve. */
export function flatten(point: readonly number[], position: number, curve: Line): readonly number[] {
  return point.length > 1 ? point : [position / Math.max(1, curve.length - 1), point[0]];
}

/** Lays points flat with north up. On the globe, shapes are true round the given place. */
export function projection([east = 0, north = 0]: readonly number[], space: Space) {
  const squeeze = Math.max(0.05, Math.cos((north * Math.PI) / 180));
  return ([x, y]: readonly number[]) =>
    space === 'geographic' ? [(x - east - 360 * Math.round((x - east) / 360)) * squeeze, -y] : [x, -y];
}

/** A function from lines to their points in the picture. Only a series may be stretched. */
function fitted(lines: readonly Line[], space: Space, stretch: boolean): (line: Line) => string[] {
  const project = projection(lines[0]?.[0] ?? [], space);
  const points = lines.flatMap((line) => line.map(project));
  const ranges = [0, 1].map((axis) =>
    points.reduce(
      ([low, high], point) => [Math.min(low, point[axis]), Math.max(high, point[axis])],
      [Infinity, -Infinity],
    ),
  );
  const fits = [WIDTH, HEIGHT].map((size, axis) => (size - 2 * MARGIN) / (ranges[axis][1] - ranges[axis][0]));
  const scales = fits
    .map((fit) => (stretch ? fit : Math.min(...fits)))
    .map((scale) => (Number.isFinite(scale) ? scale : 0));
  const pixel = (value: number, axis: number) =>
    ([WIDTH, HEIGHT][axis] / 2 + (value - (ranges[axis][0] + ranges[axis][1]) / 2) * scales[axis]).toFixed(1);
  return (line) =>
    line.map((point) => project(point).map(pixel).join(',')).filter((text, at, all) => text !== all[at - 1]);
}

function escaped(text: string): string {
  return printable(text)
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\ufffe\uffff]|\p{Cs}/gu, '\ufffd');
}
