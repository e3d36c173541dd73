export { writeColumns } from './columns.js';
export { jsonData, jsonText } from './json.js';
export { type MapLayer, type MapOptions, writeMap } from './map.js';
export { distanceText, lengthText } from './measures.js';
export { type Matrix, MATRIX_FORMATS, type MatrixOptions, streamMatrix, writeIds } from './matrix-stream.js';
export { streamPairBatches, streamPairs } from './pair-stream.js';
export { type PlottedQuery, writePlot } from './plot.js';
export { printable } from './printable.js';
export { textProperty } from './properties.js';
export type {
  DistanceResult,
  Doubts,
  PairStream,
  Properties,
  QueryResult,
  Report,
  ReportedCluster,
  ReportedGroup,
  ReportedMatch,
  ReportedOverlap,
  ReportedPair,
  ReportedPlace,
  ReportedSection,
  ReportedStretch,
  Space,
  Timing,
} from './report.js';
export { byDuration, dateText, durationText, quantile, trustedDuration, wayOf } from './timing.js';
export { counted, listed } from './wording.js';
export { OUTPUT_FORMATS, type OutputFormat, writeReport } from './write.js';
