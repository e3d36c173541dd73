export { CurveStore } from './curve-store.js';
export {
  type AnyOptions,
  type NearestOptions,
  searchAny,
  searchNearest,
  type SearchOptions,
  searchWithin,
} from './search.js';
export { signatureBound, signatureOf } from './signature.js';
export type { Hit } from './nearest.js';
