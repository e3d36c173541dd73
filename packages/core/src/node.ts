export { type BatchOptions, nearestBatch, withinBatch } from './node/batch.js';
export { openIndex, replaceIndex, saveIndex, updateIndex } from './node/files.js';
export { FileIndex, type FileOptions, type NewFileOptions } from './node/file-index.js';
export type { FileView } from './node/file-view.js';
export { followIndex, type SharedIndex, shareIndex, type ShareMark } from './node/follow.js';
export { onThreads, type ThreadedJobs, type ThreadOptions } from './node/threads.js';
