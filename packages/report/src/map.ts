import { colourAt, flatten, type Line, QUERY_STYLE, writePicture } from './picture.js';
import type { Space } from './report.js';

/** Lines that belong together, such as the members of a group. */
export interface MapLayer {
  readonly label: string;
  readonly lines: readonly Line[];
  /** From 0 to 1, for how thick the lines are. By default they are thin. */
  readonly weight?: number;
  /** Draws the lines as a query, on top. */
  readonly isQuery?: boolean;
  /** Draws the lines thin and grey, to show where the others lie. */
  readonly isBackground?: boolean;
}

const BACKGROUND_STYLE = 'stroke="#9ca3af" stroke-width="0.75"';

/** An SVG picture with a colour for each layer, and the first on top. It shows two axes, or series against their progress. */
export function writeMap(layers: readonly MapLayer[], space: Space): string {
  let rank = 0;
  const styled = layers.map(({ label, lines, weight = 0.1, isQuery, isBackground }) => ({
    lines,
    title: label,
    style: isQuery
      ? QUERY_STYLE
      : isBackground
        ? BACKGROUND_STYLE
        : `stroke="${colourAt(rank++)}" stroke-opacity=".8" stroke-width="${(0.75 + 7 * weight).toFixed(1)}"`,
  }));
  const strokes = styled
    .toReversed()
    .flatMap(({ lines, ...look }) =>
      lines.map((points) => ({ ...look, line: points.map((point, at) => flatten(point, at, points)) })),
    );
  return writePicture(strokes, styled, space, layers[0]?.lines[0]?.[0].length === 1);
}
