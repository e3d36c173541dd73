import { CurveIndex } from '@frechet-search/core';
import { loadRoutes } from '@frechet-search/example-data/node';
import { toPoints } from '@frechet-search/geometry';
import { type Points, Random } from '@frechet-search/test-kit';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { gunzipSync } from 'node:zlib';

export interface PlainCurve {
  readonly id: string;
  readonly points: Points;
}

export interface Query {
  /** `sketch` or `track`. */
  readonly kind: string;
  readonly points: Points;
  /** For range queries. */
  readonly radius: number;
}

export interface Workload {
  readonly name: string;
  readonly curves: readonly PlainCurve[];
  readonly queries: readonly Query[];
}

/** The benchmark's flags. */
export interface Settings {
  readonly data?: string;
  readonly queries?: string;
  readonly peer?: string;
  readonly chart?: string;
  readonly command?: string;
}

const SKETCH_VERTICES = 8;
const MATCHES_IN_RANGE = 10;

const [CENTRE_LONGITUDE, CENTRE_LATITUDE] = [13.4, 52.5];
const METRES_NORTH = 111_270;
const METRES_EAST = 67_910;

/** An equirectangular projection of Berlin, in metres, and its inverse. */
const project = ([x, y]: number[]) => [(x - CENTRE_LONGITUDE) * METRES_EAST, (y - CENTRE_LATITUDE) * METRES_NORTH];
export const unproject = ([x, y]: number[]) => [CENTRE_LONGITUDE + x / METRES_EAST, CENTRE_LATITUDE + y / METRES_NORTH];

/** A few evenly spaced vertices of a curve. */
export function sketchOf(points: Points, vertices = SKETCH_VERTICES): Points {
  return Array.from({ length: vertices }, (_, at) => points[Math.round((at * (points.length - 1)) / (vertices - 1))]);
}

/** Holds `count` curves out of the set, and makes a rough sketch and a noisy track of each. */
export function withHeldOutQueries(
  name: string,
  all: PlainCurve[],
  count: number,
  noise: { sketch: number; track: number },
): Workload {
  const random = new Random(1);
  const heldOut = Array.from({ length: count }, () => all.splice(random.integer(0, all.length - 1), 1)[0].points);
  const index = CurveIndex.from(all);
  const query = (kind: string, points: Points) => {
    const matches = index.nearest(points, { k: MATCHES_IN_RANGE });
    return { kind, points, radius: 1.02 * matches[matches.length - 1].distance };
  };
  const sketches = heldOut.map((points) => query('sketch', random.jitter(sketchOf(points), noise.sketch)));
  const tracks = heldOut.map((points) => query('track', random.jitter(points, noise.track)));
  return { name, curves: all, queries: [...sketches, ...tracks] };
}

/** The example's routes, projected to the plane. */
export function exampleRoutes(): Workload {
  const curves = Array.from(loadRoutes(), ({ id, points }) => ({ id, points: toPoints(points).map(project) }));
  return withHeldOutQueries('example routes', curves, 300, { sketch: 300, track: 20 });
}

/** Curves `{ id, points }` and queries `{ kind, points, radius }`, one JSON object a line, gzipped or not. */
export function fromFiles(dataPath: string, queriesPath: string): Workload {
  const read = (path: string) =>
    (path.endsWith('.gz') ? gunzipSync(readFileSync(path)) : readFileSync(path))
      .toString()
      .split('\n')
      .filter((line) => line.trim())
      .map((line) => JSON.parse(line));
  return { name: basename(dataPath).split('.')[0], curves: read(dataPath), queries: read(queriesPath) };
}

export function queriesOfKind({ queries }: Workload, kind: string): Query[] {
  return queries.filter((query) => query.kind === kind);
}
