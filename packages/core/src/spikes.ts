import { checkNonNegative, squaredDistance, toPoints } from '@frechet-search/geometry';
import { Embedding } from './embedding.js';
import { checkOptions } from './options.js';
import { readTimes } from '@frechet-search/trips';
import type { Points, SpaceOptions, Times } from './types.js';

/** A curve without its spikes. */
export interface CleanedCurve {
  readonly points: number[][];
  /** How many points were dropped. */
  readonly dropped: number;
  /** The times of the points that are left, if any were given. */
  readonly times?: number[];
}

/** What {@link dropSpikes} takes. */
export interface SpikeOptions extends Pick<SpaceOptions, 'space'> {
  readonly times?: Times;
}

/** A longer excursion is taken for a real one. */
const LONGEST_SPIKE = 3;

/** An end has one neighbour, so it is a spike only if its jump is this many times each of the two steps after it. */
const END_RATIO = 10;

/** The curve must have this many times the points that are dropped from an end, or it is not clear which part strays. */
const END_SHARE = 4;

/**
 * Drops stray fixes, any one of which would decide a Fréchet distance. A spike is a run of up to three points that are
 * each farther than `jump` from the points before and after it, and more than twice as far as those are from each
 * other. Choose a `jump` above any real step: a sparse route's true out-and-back looks just the same.
 */
export function dropSpikes(points: Points, jump: number, options: SpikeOptions = {}): CleanedCurve {
  checkNonNegative('jump', jump);
  checkOptions('dropSpikes', options, ['space', 'times']);
  const embedding = new Embedding({ space: options.space });
  const given = embedding.read(points, 'the curve');
  embedding.fitSize(given);
  const { dimension, coordinates } = embedding.embed(given, 'the curve', undefined, true);
  const all = toPoints(given);
  const times = readTimes(options.times, all.length, 'the curve');
  const least = embedding.toRadius(jump);
  const gap = (a: number, b: number) =>
    Math.sqrt(squaredDistance(coordinates, a * dimension, coordinates, b * dimension, dimension));
  const isSpike = (before: number, first: number, after: number) => {
    const far = Math.max(least, 2 * gap(before, after));
    for (let vertex = first; vertex < after; vertex++)
      if (Math.min(gap(before, vertex), gap(vertex, after)) <= far) return false;
    return true;
  };
  /** How many of the vertices at one end, listed from there inwards, are strays. */
  const strayEnd = (vertices: number[]) => {
    for (let run = 1; run <= LONGEST_SPIKE && END_SHARE * run <= vertices.length; run++) {
      const [a, b, c] = vertices.slice(run, run + 3);
      const far = Math.max(least, END_RATIO * gap(a, b), END_RATIO * gap(b, c));
      if (vertices.slice(0, run).every((vertex) => gap(vertex, a) > far)) return run;
    }
    return 0;
  };

  const kept = [strayEnd([...all.keys()])];
  for (let next = kept[0] + 1; next < all.length; next++) {
    for (let after = next + 1; after <= next + LONGEST_SPIKE && after < all.length; after++) {
      if (!isSpike(kept[kept.length - 1], next, after)) continue;
      next = after;
      break;
    }
    kept.push(next);
  }
  kept.splice(0, strayEnd(kept));
  kept.length -= strayEnd(kept.toReversed());
  return {
    points: kept.map((vertex) => all[vertex]),
    dropped: all.length - kept.length,
    ...(times && { times: kept.map((vertex) => times[vertex]) }),
  };
}
