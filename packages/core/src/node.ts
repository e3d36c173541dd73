export { type BatchOptions, nearestBatch, withinBatch } from './node/batch.js';
export { openIndex, saveIndex, updateIndex } from './node/files.js';
