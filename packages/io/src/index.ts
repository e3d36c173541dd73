export { InputError } from './errors.js';
export { INPUT_FORMATS, type InputFormat } from './formats/catalog.js';
export { ANGLE_UNITS, type AngleUnit, checkReadOptions, type ReadOptions, type TableOptions } from './options.js';
export { readCurves, readCurveSets } from './read.js';
export { type Batching, readInBatches } from './read-batches.js';
export { type EarlierCurves, type FileContent, readCurveFiles } from './read-each.js';
export { cutsTrips } from './trips.js';
export type { CurveSet, FileCurve, NoticeHandler, Properties, ReadySource, Source, Space } from './types.js';
export { renameOptions } from './wording.js';

// These have their home in `report`. Programs that import them from here keep working.
export {
  counted,
  type DistanceResult,
  distanceText,
  OUTPUT_FORMATS,
  type OutputFormat,
  type PlottedQuery,
  printable,
  type QueryResult,
  type Report,
  type ReportedMatch,
  type ReportedPlace,
  writeColumns,
  writePlot,
  writeReport,
} from '@frechet-search/report';
