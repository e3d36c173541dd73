export {
  type Curve,
  type CurveInput,
  MAX_COORDINATE,
  type ReadOptions,
  toCurve,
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
} from './errors.js';
