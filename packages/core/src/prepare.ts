import { checkLimits, type Prepared } from '@frechet-search/ann';
import { InvalidOptionError } from '@frechet-search/geometry';
import { keepOptions, paperQuery, PREPARE_OPTIONS } from './options.js';
import type { IndexParts } from './parts.js';
import type { PrepareOptions } from './types.js';

/** Validates the options of `prepare`, and builds the keys. */
export function prepareIndex<P>({ searcher }: IndexParts<P>, given: PrepareOptions): Prepared {
  const options = keepOptions('prepare', given, PREPARE_OPTIONS);
  const paper = paperQuery({ method: options.method, epsilon: options.epsilon });
  if (!paper)
    throw new InvalidOptionError('INVALID_OPTION', 'method', "prepare needs the method 'surrogate' or 'encoding'.");
  if (!(options.radius > 0 && options.radius < Infinity))
    throw new InvalidOptionError('INVALID_OPTION', 'radius', 'prepare needs a finite radius above 0.');
  checkLimits(options);
  return searcher.prepare({ ...options, ...paper });
}
