export { type BatchOptions, nearestBatch, withinBatch } from './node/batch.js';
