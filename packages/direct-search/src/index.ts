export { DirectSearch } from './direct-search.js';
export { CurveStore, type SharedStore } from './curve-store.js';
export {
  type AnyOptions,
  type NearestOptions,
  searchAny,
  searchNearest,
  type SearchOptions,
  searchWithin,
} from './search.js';
export { signatureBound, signatureLength, signatureOf } from './signature.js';
export type { CustomMetric } from './metric.js';
export type { Hit } from './ranker.js';
export { searchByEnds } from './by-ends.js';
