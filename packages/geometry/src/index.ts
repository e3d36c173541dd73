export {
  type Curve,
  type CurveInput,
  checkSize,
  MAX_COORDINATE,
  MAX_DIMENSION,
  MAX_VERTICES,
  type ReadOptions,
  toCurve,
  toCurves,
  toPoints,
  vertexCount,
} from './curve.js';
export {
  checkNonNegative,
  type CurveName,
  describeValue,
  FrechetError,
  InvalidCurveError,
  InvalidOptionError,
  refuseOption,
} from './errors.js';
export { checkTimeout, eachWithTimeout, ROUND, spend, timedOut, withTimeout } from './deadline.js';
export { alone, type Crew, type Tasks } from './crew.js';
export { BoxForest } from './box-forest.js';
export { type BoxEntries, type BoxTree, buildBoxTree, leafStart } from './box-tree.js';
export { squaredDistance } from './points.js';
export { enterBall, enterBox, NOWHERE, squaredSegmentDistance } from './segments.js';
export { PIECE_EDGES, PieceIndex, type PieceSearch, type PieceVisitor, squaredBoxDistance } from './piece-index.js';
export { arcLength, pointAt, reverseCurve, type Span, stretchOf } from './stretches.js';

// Programs import these from here too, and released exports stay.
export { Arena, pooled, reusedMemory, type SharedArena, withRoom } from '@frechet-search/memory';
