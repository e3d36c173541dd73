// An index's searches for passes: of one stored curve, of all of them, and of a track over the stored curves.
import { searchByEnds } from '@frechet-search/direct-search';
import {
  checkNonNegative,
  type Curve,
  describeValue,
  InvalidCurveError,
  InvalidOptionError,
} from '@frechet-search/geometry';
import { momentTest } from '@frechet-search/trips';
import type { Catalog } from './catalog.js';
import { readFlat } from './flat.js';
import type { Embedding } from './embedding.js';
import { ALL_PASS_OPTIONS, checkCombination, keepOptions, type OptionName, PASS_OPTIONS } from './options.js';
import { type IndexParts, whileUnchanged } from './parts.js';
import { passesOver } from './passes.js';
import type { AllPassOptions, Pass, PassMatch, PassOptions, Points, Track } from './types.js';

/** The passes of the stored curve with this id. */
export function passesOfOne<P>(
  { catalog }: IndexParts<P>,
  id: string,
  points: Points,
  radius: number,
  given: PassOptions,
): Pass[] {
  const { collection } = catalog;
  const options = passOptions(catalog, 'passes', radius, given, PASS_OPTIONS);
  const slot = catalog.slotOf(id);
  const query = embedded(collection.embedding, collection.embedding.read(points, 'the query'), 'the query', options);
  const inTime = inTimeFor(options);
  if (catalog.accepting(options, false)?.(slot) === false) return [];
  return passesOver(query, collection.timed(slot, isDiscrete(options)), radius, options, collection.embedding).filter(
    inTime,
  );
}

/** The passes of all stored curves. The curves are found at once, and each is timed as its passes are read. */
export function passesOfAll<P>(
  { catalog, searcher }: IndexParts<P>,
  caller: string,
  points: Points,
  radius: number,
  given: AllPassOptions<P>,
): IterableIterator<PassMatch> {
  const { collection, ids } = catalog;
  const { embedding } = collection;
  const options = passOptions(catalog, caller, radius, given, ALL_PASS_OPTIONS);
  const read = embedding.read(points, 'the query');
  const inTime = inTimeFor(options);
  const slots = searcher.within(read, radius, {
    options: { ...options, partial: true },
    accept: catalog.accepting(options, false),
  });
  const query = embedded(embedding, read, 'the query', options);
  function* passes() {
    for (const [at, slot] of slots.entries()) {
      const found = passesOver(query, collection.timed(slot, isDiscrete(options)), radius, options, embedding);
      for (const pass of found.filter(inTime)) yield { id: ids[slot], ...pass };
      searcher.guard(() => options.onProgress?.(at + 1, slots.length));
    }
  }
  return whileUnchanged(catalog, passes(), 'its passes were read. Collect them first, with allPasses');
}

/** The passes of a track over the stored curves, in the order in which it makes them. */
export function passesAlong<P>(
  { catalog, searcher, tally }: IndexParts<P>,
  given: Track,
  radius: number,
  givenOptions: AllPassOptions<P>,
): PassMatch[] {
  const { collection, ids } = catalog;
  const { embedding, store } = collection;
  const options = passOptions(catalog, 'along', radius, givenOptions, ALL_PASS_OPTIONS);
  const { points, times } = readTrack(embedding, given);
  const track = { ...embedded(embedding, points, 'the track', options), times };
  const [accept, inTime] = [catalog.accepting(options, false), inTimeFor(options)];
  if (!store) return [];
  const passes = searcher.guard(() => {
    const slots = searchByEnds(store, track, embedding.toRadius(radius)).filter((slot) => accept?.(slot) ?? true);
    tally.curvesCompared += slots.length;
    return slots.flatMap((slot, at) => {
      const found = passesOver(collection.embedded(slot, isDiscrete(options)), track, radius, options, embedding);
      options.onProgress?.(at + 1, slots.length);
      return found.filter(inTime).map((pass) => ({ id: ids[slot], ...pass }));
    });
  });
  return passes.sort((a, b) => a.span[0] - b.span[0]);
}

/** Validates and copies what `along` is given. */
export function readTrack(embedding: Embedding, track: Track): { points: Curve; times: Float64Array | undefined } {
  if (track?.points === undefined)
    throw new InvalidCurveError(
      'INVALID_CURVE',
      'the track',
      `expected { points, times }, not ${describeValue(track)} without points.`,
    );
  return readFlat(embedding, track, 'the track');
}

function inTimeFor(options: PassOptions): (pass: Pass) => boolean {
  const isInTime = momentTest(options);
  return ({ start }) => isInTime?.(start) ?? true;
}

const isDiscrete = ({ metric }: PassOptions) => metric === 'discrete';

function embedded(embedding: Embedding, curve: Curve, name: string, options: PassOptions) {
  return embedding.embed(curve, name, undefined, isDiscrete(options));
}

/** Validates a call, and copies its options. */
function passOptions<P, Options extends PassOptions>(
  { collection }: Catalog<P>,
  caller: string,
  radius: number,
  given: Options,
  allowed: readonly OptionName[],
): Options {
  checkNonNegative('radius', radius);
  const options = keepOptions(caller, given, allowed);
  if (options.partial === false)
    throw new InvalidOptionError(
      'UNSUPPORTED_COMBINATION',
      'partial',
      `${caller} does not support partial false: a pass is a part.`,
    );
  checkCombination(collection.embedding.options, { ...options, partial: true });
  return options;
}
