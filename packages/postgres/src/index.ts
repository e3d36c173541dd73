export type { AttachOptions } from './attach.js';
export type { Change, Changed, Curves, LoadOptions } from './change.js';
export type { DatabaseInput, PGliteLike, PoolLike } from './database.js';
export { DatabaseError } from './errors.js';
export type { InDatabase, Where } from './options.js';
export { type CreateOptions, type OpenOptions, PostgresIndex } from './postgres-index.js';
export type { Contents, PostgresView, Selection } from './postgres-view.js';
