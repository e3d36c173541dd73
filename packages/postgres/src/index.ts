export type { AttachOptions } from './attach.js';
export type { Change, Changed, LoadOptions } from './change.js';
export type { DatabaseInput, PGliteLike, PoolLike } from './connection/database.js';
export { DatabaseError } from './errors.js';
export type { InDatabase, OpenOptions, Where } from './options.js';
export { type CreateOptions, PostgresIndex } from './postgres-index.js';
export type { Contents, PostgresView, Selection } from './postgres-view.js';
export type { Curves } from './rows.js';
