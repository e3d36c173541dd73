export { AnnIndex, type AnnOptions, type AnnStatistics, type Prepared, UNPREPARED } from './ann-index.js';
export { ApproximateSearch } from './approximate-search.js';
export type { CellPair } from './cell-pairs.js';
export { BASE_FACTOR, type Constants, DEFAULT_EPSILON, type PaperMethod } from './constants.js';
export type { Bridge, Encoding } from './encoding.js';
export type { Working } from './decision.js';
export { checkLimits, type PrepareOptions, TooManyKeysError } from './prepared/prepare.js';
