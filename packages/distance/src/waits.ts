// Where a match really starts and ends. Many spans match equally well, and some of them take in a wait at either end.
import { type Curve, type Span, squaredDistance, vertexCount } from '@frechet-search/geometry';
import { inverseOf } from './shortcut.js';

/** The time at a fractional vertex index. By default the index itself, as for fixes at a steady rate. */
export type Clock = (position: number) => number;

/** What {@link spanWithoutWaits} takes. */
export interface WaitOptions {
  /** The part of the curve that the result must lie in. By default, all of it. */
  readonly bounds?: Readonly<Span>;
  readonly clock?: Clock;
}

const byIndex: Clock = (position) => position;

/** A curve has left a place for good once it is this many radii away. The radius may be as small as its jitter. */
const GONE = 3;

/**
 * Moves a span's start to where the curve last leaves the query's start, and its end to where the curve first arrives at
 * the query's end. Both stay within `radius` of those places. The caller must check that the new span still matches.
 */
export function spanWithoutWaits(
  query: Curve,
  curve: Curve,
  [from, to]: Readonly<Span>,
  radius: number,
  options: WaitOptions = {},
): Span {
  const { bounds = [0, vertexCount(curve) - 1], clock = byIndex } = options;
  const { dimension, coordinates } = query;
  const start = { curve, radius, clock, place: coordinates.subarray(0, dimension), step: 1 };
  // An arrival is a departure, with time running backwards.
  const end = { curve, radius, clock, place: coordinates.subarray(-dimension), step: -1 };
  const span: Span = [departure(start, from, [bounds[0], to]), departure(end, to, [from, bounds[1]])];
  return span[0] <= span[1] ? span : [from, to];
}

/** A curve's stay near a place, which it leaves towards higher indices if `step` is 1, and lower ones if it is -1. */
interface Stay {
  readonly curve: Curve;
  readonly place: Float64Array;
  readonly radius: number;
  readonly step: number;
  readonly clock: Clock;
}

/**
 * The position, within `bounds`, at which the curve sets off from the place. It is within the radius at `inside`.
 *
 * At a steady pace that is its closest approach. So go back from where it last leaves the radius, and weigh the way made
 * against the time that it took. Cubing the way lets a slow start count, while a wait adds only time.
 */
function departure(stay: Stay, inside: number, bounds: Span): number {
  const { radius, step } = stay;
  const exit = lastExit(stay, inside, bounds);
  const nearest: Approach[] = [];
  for (let start = exit, limit = bounds[step > 0 ? 0 : 1]; start !== limit;) {
    const one = approachFrom(stay, start, limit);
    nearest.push(one);
    start = one.end;
    if (step * one.end <= step * inside && one.endGap > radius * radius) break;
  }
  // Only the way along the curve counts, and not how far to one side of the place it runs.
  const aside = nearest.reduce((least, { gap }) => Math.min(least, gap), Infinity);
  const along = (gap: number) => Math.sqrt(gap - aside) / radius;
  // Times may be missing, equal or out of order. Then the fixes are counted.
  const runs = nearest.every(
    ({ position }) => position === exit || step * (stay.clock(exit) - stay.clock(position)) > 0,
  );
  const clock = runs ? stay.clock : byIndex;
  let [best, bestScore] = [exit, 0];
  for (const { position, gap } of nearest) {
    const time = Math.abs(clock(exit) - clock(position));
    const score = (along(nearest[0].startGap) - along(gap)) ** 3 / time;
    if (time > 0 && score > bestScore) [best, bestScore] = [position, score];
  }
  return best;
}

function lastExit(stay: Stay, inside: number, bounds: Span): number {
  const { radius, step } = stay;
  let exit = inside;
  for (let start = inside, limit = bounds[step > 0 ? 1 : 0]; start !== limit;) {
    const { gap, leaves, end, endGap } = approachFrom(stay, start, limit);
    start = end;
    if (gap <= radius * radius) exit = leaves;
    if (endGap > (GONE * radius) ** 2) break;
  }
  return exit;
}

/** How one edge, or a part of one, passes the place. Gaps are squared. */
interface Approach {
  /** Where it is nearest, and how near. */
  readonly position: number;
  readonly gap: number;
  /** Where it leaves the radius, or else ends. */
  readonly leaves: number;
  readonly end: number;
  readonly startGap: number;
  readonly endGap: number;
}

/** The edge, or the part of it, that leads from one position towards another. */
function approachFrom(
  { curve: { dimension, coordinates }, place, radius }: Stay,
  start: number,
  limit: number,
): Approach {
  const step = Math.sign(limit - start);
  const end = step > 0 ? Math.min(limit, Math.floor(start) + 1) : Math.max(limit, Math.ceil(start) - 1);
  const low = Math.min(start, end);
  const high = Math.max(start, end);
  const edge = Math.floor(low);
  const at = edge * dimension;
  const squaredLength = squaredDistance(coordinates, at, coordinates, at + dimension, dimension);
  let foot = 0;
  for (let axis = 0, own = at; axis < dimension; axis++, own++)
    foot += (place[axis] - coordinates[own]) * (coordinates[own + dimension] - coordinates[own]);
  foot *= inverseOf(squaredLength);
  let height = 0;
  for (let axis = 0, own = at; axis < dimension; axis++, own++)
    height += (place[axis] - coordinates[own] - foot * (coordinates[own + dimension] - coordinates[own])) ** 2;
  const position = Math.min(high, Math.max(low, edge + foot));
  const half = squaredLength > 0 ? Math.sqrt(Math.max(0, radius * radius - height) / squaredLength) : 1;
  return {
    position,
    gap: height + (position - edge - foot) ** 2 * squaredLength,
    leaves: Math.min(high, Math.max(low, edge + foot + step * half)),
    end,
    startGap: height + (start - edge - foot) ** 2 * squaredLength,
    endGap: height + (end - edge - foot) ** 2 * squaredLength,
  };
}
