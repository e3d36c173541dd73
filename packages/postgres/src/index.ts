export type { AttachOptions } from './attach.js';
export { Connections, type DatabaseInput } from './connection/connections.js';
export type { PGliteLike, PoolLike } from './connection/database.js';
export { DatabaseError } from './errors.js';
export type { InDatabase, OpenOptions } from './options.js';
export { type CreateOptions, PostgresIndex } from './postgres-index.js';
export type { PostgresView } from './postgres-view.js';

// These have their home in `core`, for every store. Programs that import them from here keep working.
export type { Change, Changed, Contents, Curves, LoadOptions, Selection, Where } from '@frechet-search/core';
