import { bulkOf } from './frame.js';
import { colourAt, flatten, type Line, MOST_LABELS, QUERY_STYLE, writePicture } from './picture.js';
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

/** What a map takes beside its layers. */
export interface MapOptions {
  /** Fits the map to the first layer and to most of the weight round it. The legend says which layers are cut off. */
  readonly closeUp?: boolean;
}

/** An SVG picture with a colour for each layer, and the first on top. It shows two axes, or series against their progress. */
export function writeMap(layers: readonly MapLayer[], space: Space, { closeUp }: MapOptions = {}): string {
  const lines = layers.flatMap(({ lines, weight = 0.1, isBackground }, layer) =>
    lines.map((points) => ({
      layer,
      line: points.map((point, at) => flatten(point, at, points)),
      weight: isBackground ? 0 : weight,
    })),
  );
  const inside = new Set(closeUp ? bulkOf(lines, space) : lines);
  const cutOff = new Set(lines.filter((one) => !inside.has(one)).map(({ layer }) => layer));
  let rank = 0;
  const legend = layers.map(({ label, weight = 0.1, isQuery, isBackground }, layer) => ({
    title: cutOff.has(layer) ? `${label} (goes beyond the map)` : label,
    style: isQuery
      ? QUERY_STYLE
      : isBackground
        ? BACKGROUND_STYLE
        : `stroke="${colourAt(rank++)}" stroke-opacity=".8" stroke-width="${(0.75 + 7 * weight).toFixed(1)}"`,
  }));
  const strokes = lines
    .toSorted((a, b) => b.layer - a.layer)
    .map((one) => ({ ...legend[one.layer], line: one.line, isOutside: !inside.has(one) }));
  // The background comes last, and must not be the entry that a long legend loses.
  const more = legend.length - MOST_LABELS + 2;
  const shown =
    more > 2 && closeUp
      ? legend.toSpliced(MOST_LABELS - 2, more - 1, { title: `… ${more - 1} more`, style: 'stroke="none"' })
      : legend;
  return writePicture(strokes, shown, space, layers[0]?.lines[0]?.[0].length === 1);
}
