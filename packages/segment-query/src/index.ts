export { type SegmentOracle, TOO_FAR } from './contract.js';
export { exactOracle } from './exact.js';
export { APPROXIMATE_SLACK, approximateOracle, type ApproximateOracleOptions } from './approximate.js';
export { SegmentQuery } from './segment-query.js';
export { ListedShooter } from './listed.js';
