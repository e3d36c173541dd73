export { type Curve, FrechetError, InvalidCurveError, InvalidOptionError } from '@frechet-search/geometry';
export { CurveIndex } from './curve-index.js';
export { frechetDistance, frechetWithin } from './pairwise.js';
export type * from './types.js';
export type { ExplainedStep, Explanation } from './explanation.js';
