import { FrechetError } from '@frechet-search/geometry';
import type { Catalog } from './catalog.js';
import { checkCombination, checkOptions, keepOptions, type OptionName, paperQuery } from './options.js';
import type { Request, Searcher } from './searcher.js';
import type { Tally } from './selection.js';
import type { Choice, CompareOptions, NearestOptions } from './types.js';
import type { JobOptions } from './jobs/types.js';

/** What a `CurveIndex` is made of. */
export interface IndexParts<P> {
  readonly catalog: Catalog<P>;
  readonly searcher: Searcher;
  readonly tally: Tally;
}

/** Lets the package's other entry points reach into an index, which users cannot. */
export const PARTS = /* @__PURE__ */ new WeakMap<object, IndexParts<unknown>>();

/** Validates a query's options against those that `caller` takes and against the index. */
export function requestFor<P>(
  catalog: Catalog<P>,
  caller: string,
  options: NearestOptions<P>,
  allowed: readonly OptionName[],
): Request<NearestOptions> {
  checkOptions(caller, options, allowed);
  checkCombination(catalog.collection.embedding.options, options);
  return { options, accept: catalog.accepting(options), paper: paperQuery(options) };
}

/** Validates and copies the options of a long job, and finds the curves that they choose. */
export function chosenBy<P, Options extends Choice<P> & JobOptions & CompareOptions>(
  { catalog, searcher }: IndexParts<P>,
  caller: string,
  given: Options,
  allowed: readonly OptionName[],
) {
  const options = keepOptions(caller, given, allowed);
  checkCombination(catalog.collection.embedding.options, options);
  const { timeout, onProgress } = options;
  return { options, slots: searcher.slots(catalog.accepting(options)), timeout, onProgress };
}

/** Results that are found as they are read. If the index changes in between, the error ends with `what`. */
export function whileUnchanged<P, Result>(
  catalog: Catalog<P>,
  results: Iterable<Result>,
  what: string,
): IterableIterator<Result> {
  const { version } = catalog;
  const checkUnchanged = () => {
    if (catalog.version !== version) throw new FrechetError('INDEX_BUSY', `The index changed while ${what}.`);
  };
  return (function* () {
    checkUnchanged();
    for (const result of results) {
      yield result;
      checkUnchanged();
    }
  })();
}
