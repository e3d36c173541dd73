// What a package needs to keep curves somewhere else, and to read them exactly as an index does.
export { Embedding } from './embedding.js';
export { decodeMetadata, decodeRecord, encodeMetadata, encodeRecord } from './saved/records.js';
export { readTimes, wholePeriod } from '@frechet-search/trips';
export { checkRecord, duplicate } from './catalog.js';
export { readFlat } from './flat.js';
export { copyOfCurve } from './store/copy.js';
export { readTrack } from './pass-searches.js';
export { checkChange, checkNames, checkObject, checkRevision, checkSelection } from './store/checks.js';
export { propertyText } from './store/where.js';
export { MOMENT_OPTIONS } from './options.js';
