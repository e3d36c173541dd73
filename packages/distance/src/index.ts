export { Bracket, Comparer, PRECISION } from './comparer.js';
export { prepareCurve } from './prepare.js';
export { curveOf, type PreparedCurve, preparedLength } from './prepared.js';
export { type Simplification, simplifyCurve } from './simplify.js';
export { discreteDistance, discreteMatching, type DiscreteOptions } from './discrete.js';
export { type IndexPair, type Matching, matchingAt, spanAt } from './matching.js';
export { findPasses, type Pass } from './passes.js';
