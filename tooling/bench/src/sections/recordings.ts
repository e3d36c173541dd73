import { CurveIndex, frechetDistance, frechetWithin } from '@frechet-search/core';
import { type Curve, toCurve } from '@frechet-search/geometry';
import { Random, ride, streetWay } from '@frechet-search/test-kit';
import { against, printTable } from '../report.js';
import { inTurn, timed } from '../timing.js';

const RADIUS = 50;
const MOSTLY = { minShare: 0.8 };
const [TRIPS, QUERIES] = [3000, 8];
/** Ways of 5 km, in a town that is 10 km wide. */
const [WAYS, GRID_SIZE, BLOCKS, BLOCK_LENGTH] = [150, 40, 20, 250];

/** Trips that start late and stop early, with a fix every 25 m. The same ways come first, whatever the count. */
function trips(count: number, wayCount: number) {
  const random = new Random(11);
  const ways = Array.from({ length: wayCount }, () => streetWay(random, GRID_SIZE, BLOCKS, BLOCK_LENGTH));
  return Array.from({ length: count }, (_, at) => {
    const { points } = ride(random, random.pick(ways), { every: 5, noise: 6, drift: 0.8 });
    return { id: `trip${at}`, points: toCurve(points.slice(random.integer(0, 15), -random.integer(1, 15))) };
  });
}

/** `within` and `nearest` with `minShare`, against testing every curve. */
export function mostly(): void {
  const curves = trips(TRIPS + QUERIES, WAYS);
  const queries = curves.splice(TRIPS).map(({ points }) => points);
  const index = CurveIndex.from(curves);
  const row = (
    name: string,
    target: number,
    ...sides: [indexed: (query: Curve) => unknown, scan: (query: Curve) => unknown]
  ) => {
    const [indexed, scan] = sides.map((ask) => () => {
      const { result, ms } = timed(() => queries.map(ask));
      return { answers: String(result), mean: ms / QUERIES };
    });
    const best = inTurn({ indexed, scan }, 2);
    if (best.indexed.answers !== best.scan.answers) throw new Error(`${name}: the answers differ.`);
    const ratio = against(best.scan.mean / best.indexed.mean, '≥', target);
    return { Query: name, 'Index, ms': best.indexed.mean, 'Scan, ms': best.scan.mean, 'Scan over index': ratio };
  };
  // A curve is measured only if it is within the best distance so far.
  const nearer =
    (query: Curve) =>
    (best: number, { points }: { points: Curve }) =>
      frechetWithin(query, points, best, MOSTLY) ? Math.min(best, frechetDistance(query, points, MOSTLY)) : best;
  printTable(`\`minShare\` of 0.8 among ${TRIPS} trips`, [
    row(
      'within',
      50,
      (query) => index.within(query, RADIUS, MOSTLY),
      (query) => curves.filter(({ points }) => frechetWithin(query, points, RADIUS, MOSTLY)).map(({ id }) => id),
    ),
    row(
      'nearest, against measuring each',
      10,
      (query) => index.nearest(query, MOSTLY)[0].distance,
      (query) => Math.min(...curves.map(({ points }) => frechetDistance(query, points, MOSTLY))),
    ),
    row(
      'nearest, against testing each at the best so far',
      10,
      (query) => index.nearest(query, MOSTLY)[0].distance,
      (query) => curves.reduce(nearer(query), Infinity),
    ),
  ]);
}

/** `routes` as the trips grow tenfold: on as many ways, on ten times the ways, and on one commute. */
export function routes(): void {
  const rows = [
    [30, 30],
    [15, 150],
    [1, 1],
  ].map((ways) => {
    const [few, many] = [TRIPS / 10, TRIPS].map((count, at) => {
      const index = CurveIndex.from(trips(count, ways[at]));
      return () => ({ mean: timed(() => index.routes(RADIUS)).ms });
    });
    const best = inTurn({ few, many }, 3);
    const ratio = against(best.many.mean / best.few.mean, '≤', 20);
    return {
      Ways: ways.join(' and '),
      [`${TRIPS / 10} trips, ms`]: best.few.mean,
      [`${TRIPS} trips, ms`]: best.many.mean,
      Ratio: ratio,
    };
  });
  printTable('`routes`', rows);
}

/** `along` for one ride of 20 km. It passes the same segments, and the others lie all round it. */
export function along(): void {
  const random = new Random(13);
  const way = streetWay(random, GRID_SIZE, 80, BLOCK_LENGTH);
  const track = ride(random, way);
  const passed = Array.from({ length: 10 }, (_, at) => ({ id: `passed${at}`, points: way.slice(7 * at, 7 * at + 5) }));
  const [few, many] = [1000, 100_000].map((count) => {
    // A square of 100 km has the town in its middle. These are off its grid by half a block, so they only cross the ride.
    const others = Array.from({ length: count - passed.length }, (_, at) => ({
      id: `other${at}`,
      points: streetWay(random, 400, 4, BLOCK_LENGTH).map((point) => point.map((value) => value - 45_125)),
    }));
    const index = CurveIndex.from([...passed, ...others]);
    return () => {
      const { result, ms } = timed(() => index.along(track, RADIUS));
      return { passes: result.length, mean: ms };
    };
  });
  const best = inTurn({ few, many }, 20);
  if (best.few.passes !== best.many.passes) throw new Error('along: the answers differ.');
  const ratio = against(best.many.mean / best.few.mean, '≤', 3);
  printTable('`along`', [
    {
      Passes: best.few.passes,
      '1,000 segments, ms': best.few.mean,
      '100,000 segments, ms': best.many.mean,
      Ratio: ratio,
    },
  ]);
}
