import { toCurve } from '@frechet-search/geometry';
import { forSeeds, pointDistance, referenceDistance } from '@frechet-search/test-kit';
import { expect, it } from 'vitest';
import { bestShare } from '../test/best-share.js';
import { MeasuredCurve, ShareComparer } from './index.js';

const RADIUS = 20;
/** Edges of two radii or more are measured at their true lengths. */
const SHORTEST = 2 * RADIUS;
/** Rounding a chain to the brute force's grid loses up to 1 for each stretch, of which these curves have few. */
const GRID_LOSS = 0.015;

const measured = (points) => new MeasuredCurve(toCurve(points));
const comparer = (query, options) => new ShareComparer(measured(query), options);

/** A query that often crosses itself, and a copy of it with noise, other ends, a detour or a part taken twice. */
function pairFrom(random) {
  const dimension = random.pick([1, 2, 2, 3, 5]);
  const query = [random.point(dimension, 50)];
  const stepFrom = (point, length) => {
    const heading = random.point(dimension, 1);
    return point.map((value, axis) => value + (length * heading[axis]) / Math.hypot(...heading));
  };
  while (query.length < 5) query.push(stepFrom(query.at(-1), random.integer(SHORTEST, 55)));
  const copy = random.jitter(query, random.between(0, 1.5 * RADIUS) / Math.sqrt(dimension));
  const at = random.integer(0, 4);
  const changed = random.pick([
    () => copy.slice(1),
    () => copy.toSpliced(at, 0, stepFrom(copy[at], random.between(SHORTEST, 70))),
    () => copy.with(at, stepFrom(copy[at], random.between(RADIUS, 60))),
    () => [...copy.slice(0, 3), ...copy.slice(1)],
    () => [...copy.slice(2), ...copy.slice(0, 2)],
  ])();
  const curve = [changed[0]];
  for (const point of changed) if (pointDistance(point, curve.at(-1)) >= SHORTEST) curve.push(point);
  return { query, curve: curve.length > 1 ? curve : [curve[0], stepFrom(curve[0], SHORTEST + 1)] };
}

it('matches only where a chain covers the share', () => {
  let tried = 0;
  forSeeds(24, (random) => {
    const [{ query, curve }, partial] = [pairFrom(random), random.next() < 0.3];
    const minShare = bestShare(query, curve, RADIUS + 1, partial) + GRID_LOSS;
    if (minShare >= 1) return;
    tried++;
    expect(comparer(query, { minShare, partial }).within(measured(curve), RADIUS)).toBe(false);
  });
  expect(tried).toBeGreaterThan(12);
});

it('matches wherever a chain at 95% of the radius covers 0.01 more, and tells its share', () => {
  let tried = 0;
  forSeeds(24, (random) => {
    const [{ query, curve }, partial] = [pairFrom(random), random.next() < 0.3];
    const minShare = bestShare(query, curve, 0.95 * RADIUS, partial) - 0.01;
    if (minShare <= 0.1) return;
    tried++;
    expect(comparer(query, { minShare, partial }).within(measured(curve), RADIUS)).toBe(true);
    const { share } = comparer(query, { minShare: 0.1, partial }).chain(measured(curve), RADIUS);
    expect(share).toBeGreaterThan(minShare - 0.01);
  });
  expect(tried).toBeGreaterThan(16);
});

it('measures a distance at which they match, and a tenth under which no chain covers more', () => {
  let tried = 0;
  forSeeds(24, (random) => {
    const { query, curve } = pairFrom(random);
    const judge = comparer(query, { minShare: 0.6 });
    const distance = judge.measure(measured(curve));
    expect(distance).toBeLessThanOrEqual(referenceDistance(query, curve) * (1 + 1e-6));
    expect(judge.within(measured(curve), distance * (1 + 1e-9))).toBe(true);
    if (distance > RADIUS) return;
    tried++;
    expect(bestShare(query, curve, distance / 1.1, false)).toBeLessThan(0.61);
  });
  expect(tried).toBeGreaterThan(6);
});

it('does not count a stop towards the share, however long its jitter is', () => {
  const stop = Array.from({ length: 2000 }, (_, at) => [4 * Math.sin(at), 4 * Math.cos(1.7 * at)]);
  const [east, north] = [measured([...stop, [1000, 0]]), [...stop, [0, 1000]]];
  expect(comparer(north, { minShare: 0.2 }).within(east, RADIUS)).toBe(false);
});

it('takes curves with no length', () => {
  expect(comparer([[0, 0]], { minShare: 0.5 }).measure(measured([[3, 4]]))).toBeCloseTo(5);
});
