// The distance of every pair.
import { FrechetError } from '@frechet-search/geometry';
import { DISTANCE_OPTIONS } from '../options.js';
import { chosenBy, type IndexParts } from '../parts.js';
import type { DistanceMatrix, MatrixOptions } from './types.js';
import { type Comparing, comparingIn, type Job, type Order, work } from './job.js';
import { StoredDistances } from './stored-distances.js';

/** 8 GiB, which is the matrix of 46,341 curves. */
const MOST_BYTES = 2 ** 33;

/** So many rows for each thread are held apart from the matrix at a time. */
const ROWS_AT_ONCE = 32;

export const DISTANCES: Job<Comparing, { row(at: number): Float64Array }, Float64Array> = {
  name: 'distances',
  hand({ searcher, slots }, options) {
    const distances = new StoredDistances(searcher.collection, options);
    return { row: (at) => distances.from(slots[at], slots.slice(at + 1)) };
  },
  lead(crew, { slots: { length: count } }, _, onProgress) {
    const values = allocated(count);
    const startOf = (row: number) => pairsAmong(count) - pairsAmong(count - row);
    for (let first = 0; first < count - 1; first += ROWS_AT_ONCE * crew.size) {
      const length = Math.min(ROWS_AT_ONCE * crew.size, count - 1 - first);
      const rows = Array.from({ length }, (__, at) => first + at);
      crew
        .map('row', rows, (done) => onProgress(startOf(first + done), values.length))
        .forEach((row, at) => values.set(row, startOf(rows[at])));
    }
    return values;
  },
};

/** The order for `distances`. A matrix that needs more than `freeBytes` is refused. */
export function distancesOrder<P>(
  parts: IndexParts<P>,
  given: MatrixOptions<P>,
  freeBytes = Infinity,
): Order<Float64Array, DistanceMatrix> {
  const { options, ...chosen } = chosenBy(parts, 'distances', given, DISTANCE_OPTIONS);
  if (8 * pairsAmong(chosen.slots.length) > Math.min(MOST_BYTES, freeBytes)) throw tooLarge(chosen.slots.length);
  const ids = chosen.slots.map((slot) => parts.catalog.ids[slot]);
  return { ...chosen, ...work(DISTANCES, comparingIn(options)), finish: (values) => ({ ids, values }) };
}

const pairsAmong = (count: number) => (count * Math.max(0, count - 1)) / 2;

function allocated(count: number): Float64Array {
  try {
    return new Float64Array(pairsAmong(count));
  } catch {
    throw tooLarge(count);
  }
}

function tooLarge(count: number): FrechetError {
  const size = `${((8 * pairsAmong(count)) / 1e9).toFixed(1)} GB`;
  const message = `The distances of ${count.toLocaleString('en-US')} curves would take ${size}, which does not fit. Use neighbors for the nearest few of each, or choose fewer curves.`;
  return new FrechetError('TOO_LARGE', message);
}
