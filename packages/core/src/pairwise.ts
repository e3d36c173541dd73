import {
  Comparer,
  discreteDistance,
  discreteMatching,
  type IndexPair,
  isPairWithin,
  matchingAt,
  PRECISION,
  prepareCurve,
} from '@frechet-search/distance';
import {
  checkNonNegative,
  type Curve,
  InvalidOptionError,
  pooled,
  reusedMemory,
  squaredDistance,
  vertexCount,
  withTimeout,
} from '@frechet-search/geometry';
import { checkRadius, MeasuredCurve, piecesOf, searchOverlaps } from '@frechet-search/overlap';
import { directionsOf, isNearer, userPosition } from './comparison.js';
import { type Allocate, Embedding } from './embedding.js';
import { shareComparer, shareOptions } from './mostly.js';
import { checkCombination, checkOptions, COMPARE_OPTIONS } from './options.js';
import { userOverlap, workingOptions } from './sharing.js';
import type { DistanceOptions, Matching, Overlap, PairOverlapOptions, Points } from './types.js';

const withComparer = /* @__PURE__ */ pooled(() => new Comparer());

/** The first touch of new memory takes longer than most decisions on long curves. */
const withPairMemory = /* @__PURE__ */ pooled(() => [reusedMemory(), reusedMemory()]);

function embedPair(caller: string, a: Points, b: Points, options: DistanceOptions, memory: Allocate[] = []) {
  checkOptions(caller, options, ['space', 'normalize', ...COMPARE_OPTIONS]);
  checkCombination(options, options);
  const embedding = new Embedding(options);
  const names = ['the first curve', 'the second curve'];
  // Both curves have a say in the magnification before either is embedded.
  const given = [a, b].map((points, at) => {
    const read = embedding.read(points, names[at], memory[at]);
    embedding.fit(read);
    embedding.fitSize(read);
    return read;
  });
  const [query, curve] = given.map((one, at) =>
    embedding.embed(one, names[at], undefined, options.metric === 'discrete'),
  );
  return { embedding, query, curve };
}

/** The nearer direction of the query, and its distance in the working space. */
function measure(query: Curve, curve: Curve, options: DistanceOptions) {
  const { metric, partial } = options;
  const distanceOf = (one: Curve, limit: number) =>
    metric === 'discrete'
      ? discreteDistance(one, curve, { partial, maxDistance: limit })
      : withComparer((comparer) =>
          comparer.setQuery(prepareCurve(one), { partial }).measure(prepareCurve(curve), limit),
        );
  const [forward, backward] = directionsOf(query, options);
  if (!backward) return { query, distance: distanceOf(forward, Infinity) };
  // The likelier direction goes first, and its distance cuts the other short.
  const startGap = (one: Curve) => squaredDistance(one.coordinates, 0, curve.coordinates, 0, curve.dimension);
  const guess = startGap(backward) < startGap(forward) ? distanceOf(backward, Infinity) : undefined;
  const ahead = distanceOf(forward, (guess ?? Infinity) * (1 + 2 * PRECISION));
  const behind = guess ?? distanceOf(backward, ahead);
  return isNearer(behind, ahead) ? { query: backward, distance: behind } : { query, distance: ahead };
}

/**
 * The Fréchet distance between two curves, exact to 1e-9 of itself. With `partial`, `a` is looked for inside `b`. With
 * `minShare`, it is the least radius at which they match, at most a tenth too high.
 */
export function frechetDistance(a: Points, b: Points, options: DistanceOptions = {}): number {
  const { embedding, query, curve } = embedPair('frechetDistance', a, b, options);
  const shares = shareOptions(options);
  if (!shares) return embedding.toDistance(withTimeout(options.timeout, () => measure(query, curve, options)).distance);
  const measured = new MeasuredCurve(curve);
  const nearer = (best: number, one: Curve) => Math.min(best, shareComparer(one, shares).measure(measured, best));
  return embedding.toDistance(
    withTimeout(options.timeout, () => directionsOf(query, options).reduce(nearer, Infinity)),
  );
}

/** Whether the Fréchet distance between two curves is at most `radius`. Cheaper than measuring it. */
export function frechetWithin(a: Points, b: Points, radius: number, options: DistanceOptions = {}): boolean {
  checkNonNegative('radius', radius);
  return withPairMemory((memory) => {
    const { embedding, query, curve } = embedPair('frechetWithin', a, b, options, memory);
    const isNear = (one: Curve) => isWithin(one, curve, embedding.toRadius(radius), options);
    return withTimeout(options.timeout, () => directionsOf(query, options).some(isNear));
  });
}

function isWithin(query: Curve, curve: Curve, radius: number, options: DistanceOptions): boolean {
  const { metric, partial } = options;
  const shares = shareOptions(options);
  if (shares) return shareComparer(query, shares).within(new MeasuredCurve(curve), radius);
  if (metric === 'discrete') return discreteDistance(query, curve, { partial, maxDistance: radius }) < Infinity;
  return withComparer((comparer) =>
    partial
      ? comparer.setQuery(prepareCurve(query), { partial }).within(prepareCurve(curve), radius)
      : isPairWithin(comparer, query, curve, radius),
  );
}

/** A share that is next to nothing. */
const ANY_SHARE = 1e-6;

/** The largest `minShare` at which two curves match within `radius`. Under a `minShare` that is given it is 0, and quicker. */
export function frechetShare(a: Points, b: Points, radius: number, options: DistanceOptions = {}): number {
  checkNonNegative('radius', radius);
  const { embedding, query, curve } = embedPair('frechetShare', a, b, options);
  const { minShare = ANY_SHARE, partial } = options;
  checkCombination(options, { ...options, minShare });
  const [measured, working] = [new MeasuredCurve(curve), embedding.toRadius(radius)];
  const shareOf = (one: Curve) => {
    const comparer = shareComparer(one, { minShare, partial });
    return comparer.within(measured, working) ? comparer.chain(measured, working).share : 0;
  };
  return Math.max(...withTimeout(options.timeout, () => directionsOf(query, options).map(shareOf)));
}

/** The Fréchet distance, with a matching that attains it and the place where it does. */
export function frechetMatching(a: Points, b: Points, options: DistanceOptions = {}): Matching {
  return withTimeout(options?.timeout, () => matchingOf(a, b, options));
}

function matchingOf(a: Points, b: Points, options: DistanceOptions): Matching {
  const { embedding, query, curve } = embedPair('frechetMatching', a, b, options);
  if (shareOptions(options)) {
    const message =
      'frechetMatching does not support minShare: its walkers go all the way. frechetShare says how much matches.';
    throw new InvalidOptionError('UNSUPPORTED_COMBINATION', 'minShare', message);
  }
  const { metric, partial, direction } = options;
  const best = measure(query, curve, options);
  const found =
    metric === 'discrete'
      ? discreteMatching(best.query, curve, { partial })
      : matchingAt(prepareCurve(best.query), prepareCurve(curve), best.distance, { partial });
  const reversed = best.query !== query;
  const translate = ([first, second]: IndexPair): IndexPair => [
    userPosition(query, reversed ? vertexCount(query) - 1 - first : first),
    userPosition(curve, second),
  ];
  const path = found.path.map(translate);
  return {
    distance: embedding.toDistance(best.distance),
    path,
    worst: translate(found.worst),
    ...(direction === 'either' && { reversed }),
    ...(partial && { span: [path[0][1], path[path.length - 1][1]] }),
  };
}

/** What `b` has in common with `a`, as `overlaps` gives it for the query `a`, or undefined if they share no stretch. */
export function frechetOverlap(
  a: Points,
  b: Points,
  radius: number,
  options: PairOverlapOptions = {},
): Overlap | undefined {
  checkRadius(radius);
  checkOptions('frechetOverlap', options, ['space', 'minLength', 'minShare', 'direction', 'timeout']);
  const { embedding, query, curve } = embedPair('frechetOverlap', a, b, { space: options.space });
  const working = { ...workingOptions(options, radius, embedding), minShare: options.minShare };
  const [found] = withTimeout(options.timeout, () =>
    searchOverlaps(piecesOf([curve]), query, embedding.toRadius(radius), working),
  );
  return found && userOverlap(found, query, curve, embedding, options);
}
