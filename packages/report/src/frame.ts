// Which lines a map is fitted to. One holiday abroad would otherwise shrink a year of commutes to a dot.
import { type Line, projection } from './picture.js';
import type { Space } from './report.js';

/** The frame holds this share of the weight, and whatever else makes it at most this many times as wide. */
const BULK = 0.8;
const MAY_GROW = 1.5;

/** Of lines in two coordinates, the first and those round it that make up the bulk of their weight. */
export function bulkOf<Item extends { line: Line; weight: number }>(items: readonly Item[], space: Space): Item[] {
  const project = projection(items[0]?.line[0] ?? [], space);
  const boxes = items.map(({ line }) => {
    const points = line.map(project);
    return [0, 1].map((axis) => ({
      low: points.reduce((low, point) => Math.min(low, point[axis]), Infinity),
      high: points.reduce((high, point) => Math.max(high, point[axis]), -Infinity),
    }));
  });
  const widths = boxes.map((box) =>
    Math.max(
      ...box.map(({ low, high }, axis) => Math.max(high, boxes[0][axis].high) - Math.min(low, boxes[0][axis].low)),
    ),
  );
  let wanted = BULK * items.reduce((sum, { weight }) => sum + weight, 0);
  if (wanted === 0) return [...items];
  const last = [...items.keys()].sort((a, b) => widths[a] - widths[b]).find((at) => (wanted -= items[at].weight) <= 0);
  return items.filter((_, at) => widths[at] <= MAY_GROW * widths[last ?? 0]);
}
