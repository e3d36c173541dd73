export { Bracket, Comparer, PRECISION } from './comparer.js';
export { prepareCurve } from './prepare.js';
export { curveOf, type PreparedCurve, preparedLength } from './prepared.js';
export { type Simplification, simplifyCurve } from './simplify.js';
