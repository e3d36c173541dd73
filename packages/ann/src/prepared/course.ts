import type { CurveStore } from '@frechet-search/direct-search';
import { withAnEdge } from '../cell-pairs.js';

/** A stored curve that a short query may be able to follow. */
export interface Course {
  readonly slot: number;
  /** Its coordinates, with a lone point doubled. */
  readonly points: Float64Array;
  readonly edges: number;
  /** For each vertex, how many edges a query needs at least to follow the curve from there to its end. */
  readonly needs: Uint16Array;
}

/** The stored curves that a query of so many edges may follow, if it can ignore any turn of up to `leeway`. */
export function coursesIn(store: CurveStore, queryEdges: number, leeway: number): Course[] {
  const { dimension } = store;
  const views = viewsIn(dimension);
  return store.slots().flatMap((slot) => {
    const points = withAnEdge(store.curve(slot));
    const needs = new Uint16Array(points.length / dimension);
    const fits = views.every((view) => countSwings(points, dimension, view, leeway, queryEdges, needs));
    return fits ? { slot, points, edges: needs.length - 1, needs } : [];
  });
}

/** Whether a query with so many edges left may follow a course from somewhere on this edge, or its last vertex. */
export function canFinish({ edges, needs }: Course, edge: number, edgesLeft: number): boolean {
  return edge === edges || needs[edge + 1] <= edgesLeft;
}

/** A unit direction, by its parts on one axis and on the next. */
type View = readonly [axis: number, part: number, nextPart: number];

/** The axes, and the diagonals between neighbouring ones. */
function viewsIn(dimension: number): View[] {
  const axes = Array.from({ length: dimension }, (_, axis) => axis);
  const diagonals = axes
    .slice(0, -1)
    .flatMap((axis) => [1, -1].map((sign): View => [axis, Math.SQRT1_2, sign * Math.SQRT1_2]));
  return [...axes.map((axis): View => [axis, 1, 0]), ...diagonals];
}

/**
 * Seen along one direction, an edge only rises or only falls. So each of the curve's swings, up and down in turn, that is
 * larger than the leeway takes an edge of its own. Raises `needs` to those counts, and returns whether they fit in `most`.
 */
function countSwings(
  points: Float64Array,
  dimension: number,
  [axis, part, nextPart]: View,
  leeway: number,
  most: number,
  needs: Uint16Array,
): boolean {
  let [low, high, swings, heading] = [Infinity, -Infinity, 0, 0];
  for (let vertex = needs.length - 1; vertex >= 0 && swings <= most; vertex--) {
    const at = vertex * dimension + axis;
    const value = part * points[at] + (nextPart === 0 ? 0 : nextPart * points[at + 1]);
    low = Math.min(low, value);
    high = Math.max(high, value);
    const turn = heading <= 0 && value - low > leeway ? 1 : heading >= 0 && high - value > leeway ? -1 : 0;
    if (turn !== 0) {
      swings++;
      heading = turn;
      low = high = value;
    }
    needs[vertex] = Math.max(needs[vertex], swings);
  }
  return swings <= most;
}
