import type { CurveStore } from '@frechet-search/direct-search';
import { FrechetError, InvalidOptionError, refuseOption } from '@frechet-search/geometry';
import { Grid, ListedCells, vertexCells } from '@frechet-search/grid';
import { constantsFor, fitsDoubles, type PaperMethod } from '../constants.js';
import { coursesIn } from './course.js';
import { EncodingFollower } from './encoding-follower.js';
import { enumerateKeys } from './enumerate.js';
import { cellsInBall, estimateKeys } from './estimate.js';
import type { Follower } from './follower.js';
import { PreparedKeys } from './prepared-keys.js';
import { SurrogateFollower } from './surrogate-follower.js';

/** Which queries to prepare for. */
export interface PrepareOptions {
  readonly method: PaperMethod;
  readonly radius: number;
  readonly epsilon: number;
  /** Queries may have this many vertices, or fewer. From 2 to 64. */
  readonly maxVertices: number;
  /** More keys than this are refused. Each takes about 10 bytes. Default 30 million, and at most 200 million. */
  readonly maxKeys?: number;
  /** Is told now and then how much of the work is done. If it throws, nothing is prepared. */
  readonly onProgress?: (done: number, total: number) => void;
}

const DEFAULT_KEYS = 30e6;

/** The addresses of a trie with more keys might not fit in 31 bits. */
const MOST_KEYS = 200e6;

/** Even the coarsest grid has far too many keys for more. */
const MOST_VERTICES = 64;

/** The estimate may be this many times too high, so it refuses only beyond that. The true count has the last word. */
const ESTIMATE_ERROR = 3;

/** Where one curve may have this many times the limit, the walk could not even try them, and no sample is needed. */
const HOPELESS = 1000;

/** A strip of G1 takes the memory of this many keys. A few are always allowed, and more than the most could fill the heap. */
const KEYS_IN_A_STRIP = 10;
const FEW_STRIPS = 100_000;
const MOST_STRIPS = 3e6;

/** Preparing would store more keys than it may. */
export class TooManyKeysError extends FrechetError {
  override readonly name = 'TooManyKeysError';

  constructor(
    /** About how many keys it would be. Far above the limit, it is the order of magnitude of those to try. */
    readonly estimate: number,
    readonly maxKeys: number,
    /** Why there are so many, and what would help. */
    advice: string,
  ) {
    const size = `about ${roughly(estimate)} keys, and maxKeys is ${maxKeys.toLocaleString('en-US')}`;
    super('TOO_MANY_KEYS', `Preparing would take ${size}. ${advice} Queries also work unprepared.`);
  }
}

function roughly(count: number): string {
  if (count < 1e9) return count.toLocaleString('en-US', { maximumSignificantDigits: 2 });
  return Math.min(count, Number.MAX_VALUE).toExponential(0).replace('+', '');
}

/** Throws unless `maxVertices` and `maxKeys` are in their ranges. */
export function checkLimits({
  maxVertices,
  maxKeys = DEFAULT_KEYS,
}: Pick<PrepareOptions, 'maxVertices' | 'maxKeys'>): void {
  const ranges = [
    ['maxVertices', maxVertices, 2, MOST_VERTICES],
    ['maxKeys', maxKeys, 0, MOST_KEYS],
  ] as const;
  for (const [name, value, least, most] of ranges) {
    if (Number.isInteger(value) && value >= least && value <= most) continue;
    refuseOption(name, `a whole number from ${least} to ${most.toLocaleString('en-US')}`, value);
  }
}

/** Lists G1 and every key, once it is clear that they fit. */
export function prepareKeys(store: CurveStore, options: PrepareOptions): PreparedKeys {
  checkLimits(options);
  const { method, radius, epsilon, maxVertices, maxKeys = DEFAULT_KEYS, onProgress } = options;
  const { dimension } = store;
  const constants = constantsFor(method, epsilon, radius, { exactShots: true, simplify: false });
  // Signatures bound the coordinates, and unlike the pieces need no tree, which keeps a hopeless refusal quick.
  const magnitude = store.signatureTable().reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  if (!fitsDoubles(constants, dimension, magnitude + 2 * radius)) {
    const message = `No grid for this radius and epsilon fits in doubles beside the curves' coordinates. Queries work unprepared.`;
    throw new InvalidOptionError('INVALID_OPTION', 'radius', message);
  }
  const grid = new Grid(dimension, constants.fineness * constants.radius);
  const follower: Follower = new (method === 'encoding' ? EncodingFollower : SurrogateFollower)(grid, constants);
  const edges = maxVertices - 1;
  const courses = coursesIn(store, edges, follower.leeway);
  const cellsPerVertex = cellsInBall(grid, follower.reach);
  const refuse = (estimate: number) => {
    const raise = estimate <= MOST_KEYS ? ', or raise maxKeys, at about 10 bytes a key' : '';
    const advice = `Each vertex of a query multiplies them by ${roughly(cellsPerVertex)} or more. Lower maxVertices, raise epsilon or use fewer curves${raise}.`;
    throw new TooManyKeysError(estimate, maxKeys, advice);
  };

  let estimate = 0;
  if (courses.length > 0) {
    const perCurve = cellsPerVertex ** maxVertices * Math.max(1, follower.bridgeCount) ** (edges - 1);
    if (perCurve > HOPELESS * Math.max(maxKeys, DEFAULT_KEYS)) refuse(courses.length * perCurve);
    estimate = estimateKeys(courses, vertexCells(store.pieces(), constants), follower, edges, maxKeys);
    if (estimate > ESTIMATE_ERROR * maxKeys) refuse(estimate);
  }
  // If no query can follow any curve, every answer is "no" without G1.
  const cells = listCells(store, courses.length > 0 ? store.slots() : [], grid, constants.radius, maxKeys);
  // An estimate that the count has passed was too low, by an unknown amount.
  const onKeys = (keys: number) => keys > maxKeys && refuse(estimate > keys ? estimate : 1.5 * keys);
  const trie = enumerateKeys(courses, cells, follower, edges, { onKeys, onProgress });
  return new PreparedKeys({ method, radius, epsilon, maxVertices }, constants, cells, trie);
}

/** G1 is near all curves, whether a query can follow them or not. Of long and scattered ones, it can outweigh the keys. */
function listCells(
  store: CurveStore,
  slots: readonly number[],
  grid: Grid,
  radius: number,
  maxKeys: number,
): ListedCells {
  const most = Math.min(MOST_STRIPS, Math.max(FEW_STRIPS, maxKeys / KEYS_IN_A_STRIP));
  let begun = 0;
  function* curves() {
    while (begun < slots.length) yield store.curve(slots[begun++]);
  }
  return new ListedCells(grid, curves(), radius, (strips) => {
    if (strips <= most) return;
    const advice =
      'That counts the list of cells near all the curves, which is too long. Raise the radius or epsilon, or use fewer curves.';
    throw new TooManyKeysError((KEYS_IN_A_STRIP * strips * slots.length) / begun, maxKeys, advice);
  });
}
