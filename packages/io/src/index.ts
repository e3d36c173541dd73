export { InputError } from './errors.js';
export { printable } from './output/printable.js';
export type { QueryResult, Report, ReportedMatch } from './output/report.js';
export { readCurves, readCurveSets, type ReadOptions } from './read.js';
export type { CurveSet, FileCurve, NoticeHandler, Properties, Source, Space } from './types.js';
export { OUTPUT_FORMATS, type OutputFormat, writeReport } from './write.js';
export { distanceText, layOut } from './output/table.js';
export { counted } from './wording.js';
