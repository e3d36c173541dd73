import { Globe } from '@frechet-search/geo';
import { type Curve, type CurveName, vertexCount } from '@frechet-search/geometry';
import { Fixes } from './fixes.js';
import { settingsFor, type TripOptions } from './options.js';
import { Pace } from './pace.js';
import { cutWhere } from './runs.js';
import { keepsToOneSpot, StayFinder } from './stays.js';
import { withoutStrays } from './strays.js';
import { clockFor, wholePeriod } from './times.js';

/** A valid recording. */
export interface FlatRecording {
  readonly points: Curve;
  readonly times?: Float64Array;
  /** The vertices at which the logger began a new segment, if its file says. */
  readonly segments?: readonly number[];
}

/** What a recording holds. */
export interface Cut {
  /** The vertices of each trip, in order. */
  readonly trips: number[][];
  /** How many fixes were dropped as strays. */
  readonly strays: number;
}

/** A new segment is a new trip if it starts this many usual steps away, and beyond a stay's width. */
const JUMP_STEPS = 20;

/** Finds the trips in a recording, with valid options. Without times, it is cut only where its segments jump. */
export function cutRecording(recording: FlatRecording, options: TripOptions, name?: CurveName): Cut {
  const { points, times } = recording;
  const all = Array.from({ length: vertexCount(points) }, (_, fix) => fix);
  const fixes = new Fixes(options.space === 'geographic' ? lifted(points, name) : points, filled(times, all.length));
  const { gap, stay, stayRadius, strays } = settingsFor(fixes, options);
  // Only a gap that was left to us may be one in space. One that is given is a time.
  const cutsAtJumps = options.gap === undefined;

  const segments = new Set(cutsAtJumps ? recording.segments : []);
  const jump = segments.size > 0 ? Math.max(2 * stayRadius, JUMP_STEPS * fixes.usualLength) : Infinity;
  const isJump = (before: number, fix: number) => segments.has(fix) && fixes.apart(before, fix) > jump;
  if (!times) return { trips: cutWhere(all, isJump), strays: 0 };

  const pace = new Pace(fixes);
  const isGap = gapTest(times, gap, cutsAtJumps);
  const startsFarOff = (before: number, fix: number) => isJump(before, fix) && !pace.canReach(before, fix);
  let runs = cutWhere(all, (before, fix) => isGap(fix) || startsFarOff(before, fix));
  if (strays) runs = runs.map((run) => withoutStrays(run, pace));
  const dropped = all.length - runs.reduce((sum, { length }) => sum + length, 0);
  if (strays && cutsAtJumps) runs = runs.flatMap((run) => cutWhere(run, (a, b) => !pace.canReach(a, b, gap)));
  if (stay === Infinity) return { trips: runs, strays: dropped };
  const movements = runs.flatMap((run) => new StayFinder(fixes, run, stay, stayRadius).movements());
  return { trips: movements.filter((run) => !keepsToOneSpot(fixes, run, stayRadius)), strays: dropped };
}

/** Some of a recording's vertices, as a recording. */
export function pickVertices({ points, times }: FlatRecording, vertices: readonly number[]): FlatRecording {
  const { dimension } = points;
  const coordinates = new Float64Array(vertices.length * dimension);
  vertices.forEach((vertex, at) => {
    for (let axis = 0; axis < dimension; axis++)
      coordinates[at * dimension + axis] = points.coordinates[vertex * dimension + axis];
  });
  const kept = times && Float64Array.from(vertices, (vertex) => times[vertex]);
  return { points: { dimension, coordinates }, times: kept?.some(Number.isFinite) ? kept : undefined };
}

/** Says for fix after fix whether a gap comes before it. A clock that is set back that far may count as one too. */
function gapTest(times: Float64Array, gap: number, bothWays: boolean): (fix: number) => boolean {
  let last = times[0];
  return (fix) => {
    const pause = times[fix] - last;
    if (!Number.isNaN(times[fix])) last = times[fix];
    return (bothWays ? Math.abs(pause) : pause) >= gap;
  };
}

function lifted(points: Curve, name: CurveName | undefined): Curve {
  const [longitude, latitude] = points.coordinates;
  return new Globe(longitude % 360, latitude).lift(points, { name, longestPiece: Infinity });
}

/** A time for every vertex. Before the first that is known and after the last, it is that one. */
function filled(times: Float64Array | undefined, count: number): Float64Array {
  if (!times?.some(Number.isNaN)) return times ?? new Float64Array(count);
  const [clock, first, { start = 0, end = 0 }] = [
    clockFor(times),
    times.findIndex(Number.isFinite),
    wholePeriod(times),
  ];
  return times.map((_, fix) => (fix < first ? start : Number.isNaN(clock(fix)) ? end : clock(fix)));
}
