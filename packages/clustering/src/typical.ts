import { simplifyCurve, simplifyTo } from '@frechet-search/distance';
import { arcLength, type Curve, reverseCurve, squaredDistance, vertexCount } from '@frechet-search/geometry';
import { align, type Alignment } from './alignment.js';
import { evenly } from './sample.js';

/** What {@link typicalLine} takes. */
export interface TypicalOptions {
  /** From 2 up. By default the line has as many as its detail needs. */
  readonly maxVertices?: number;
  /** Whether a curve may run the other way. */
  readonly either?: boolean;
}

/** More curves than this would not move the line, so a sample stands for them. */
const MOST_CURVES = 500;
/** The first guess is the most central of this many. */
const GUESSES = 7;
const ROUNDS = 3;

/** A line is cut into twice as many steps as a usual curve has vertices, within these bounds. */
const [FEWEST_STEPS, MOST_STEPS] = [256, 2048];
/** A curve that is far longer than the usual one gets longer steps, and no more than this many. */
const STEPS_LIMIT = 4 * MOST_STEPS;
/** Detail under this share of a step is dropped. */
const DETAIL = 1 / 4;

/** A point weighs half if it is this many times the usual distance from the middle. */
const DOUBT = 3;

/**
 * The line that one or more curves have in common. Each curve has one vote at each place along it, so a stop weighs no more
 * than travel. Votes far from the others count for little, so the line leaves out a detour that few take.
 */
export function typicalLine(given: readonly Curve[], options: TypicalOptions = {}): Curve {
  const { maxVertices = Infinity, either = false } = options;
  if (given.length === 1) return simplifyTo(given[0], maxVertices);
  const sample = evenly(given, MOST_CURVES);
  const steps = Math.min(MOST_STEPS, Math.max(FEWEST_STEPS, 2 * median(sample.map(vertexCount))));
  const step = median(sample.map(arcLength)) / steps;
  const curves = sample.map((curve) => paced(curve, step));
  let line = mostCentral(evenly(curves, GUESSES), either);
  for (let round = 0; round < ROUNDS; round++) {
    const votes = curves.map((curve) => votesOf(...alignedWith(line, curve, either)));
    line = paced(consensus(votes, line.dimension), step);
  }
  return simplifyTo(simplifyCurve(line, (DETAIL * step) / 2).curve, maxVertices);
}

/** A curve without its finest detail, and with vertices added so that no edge is longer than a step. Corners stay. */
function paced(given: Curve, wanted: number): Curve {
  const step = Math.max(wanted, arcLength(given) / STEPS_LIMIT);
  const { dimension, coordinates } = simplifyCurve(given, DETAIL * step).curve;
  const points = Array.from(coordinates.subarray(0, dimension));
  for (let at = dimension; at < coordinates.length; at += dimension) {
    const length = Math.sqrt(squaredDistance(coordinates, at - dimension, coordinates, at, dimension));
    for (let parts = Math.ceil(length / step) || 1, left = parts - 1; left >= 0; left--)
      for (let axis = at; axis < at + dimension; axis++)
        points.push(coordinates[axis] + (left / parts) * (coordinates[axis - dimension] - coordinates[axis]));
  }
  return { dimension, coordinates: Float64Array.from(points) };
}

/** A curve, turned round if that is allowed and fits the line better, and its alignment with the line. */
function alignedWith(line: Curve, curve: Curve, either: boolean): [Curve, Alignment] {
  const ways = either ? [curve, reverseCurve(curve)] : [curve];
  return ways.map((way): [Curve, Alignment] => [way, align(line, way)]).sort((a, b) => a[1].cost - b[1].cost)[0];
}

function mostCentral(curves: readonly Curve[], either: boolean): Curve {
  if (curves.length < 3) return curves[0];
  const costs = curves.map(() => 0);
  for (const [at, curve] of curves.entries()) {
    for (let other = 0; other < at; other++) {
      const { cost } = alignedWith(curve, curves[other], either)[1];
      costs[at] += cost;
      costs[other] += cost;
    }
  }
  return curves[costs.indexOf(Math.min(...costs))];
}

/** A curve's point for each vertex of the line: the middle of those matched with it. Its own ends go with the line's. */
function votesOf({ dimension, coordinates }: Curve, { firsts, lasts }: Alignment): Float64Array {
  const votes = new Float64Array(firsts.length * dimension);
  for (let vertex = 0; vertex < firsts.length; vertex++) {
    const own = vertex === 0 ? 0 : vertex === firsts.length - 1 ? lasts[vertex] : (firsts[vertex] + lasts[vertex]) >> 1;
    for (let axis = 0; axis < dimension; axis++) votes[vertex * dimension + axis] = coordinates[own * dimension + axis];
  }
  return votes;
}

/** At each place, the median of the votes, moved to their mean with Cauchy's weights. */
function consensus(votes: readonly Float64Array[], dimension: number): Curve {
  const coordinates = new Float64Array(votes[0].length);
  const [values, weights] = [new Float64Array(votes.length), new Float64Array(votes.length)];
  for (let at = 0; at < coordinates.length; at += dimension) {
    for (let axis = at; axis < at + dimension; axis++) {
      for (let curve = 0; curve < votes.length; curve++) values[curve] = votes[curve][axis];
      coordinates[axis] = middleOf(values.sort());
    }
    for (let curve = 0; curve < votes.length; curve++)
      values[curve] = weights[curve] = squaredDistance(votes[curve], at, coordinates, at, dimension);
    const scale = DOUBT ** 2 * middleOf(values.sort());
    if (scale === 0) continue;
    let total = 0;
    for (let curve = 0; curve < votes.length; curve++) total += weights[curve] = scale / (scale + weights[curve]);
    for (let axis = at; axis < at + dimension; axis++) {
      let shift = 0;
      for (let curve = 0; curve < votes.length; curve++)
        shift += weights[curve] * (votes[curve][axis] - coordinates[axis]);
      coordinates[axis] += shift / total;
    }
  }
  return { dimension, coordinates };
}

const median = (values: readonly number[]) => middleOf(Float64Array.from(values).sort());
const middleOf = (sorted: Float64Array) => (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
