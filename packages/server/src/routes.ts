// The routes under /v1. Programs are written against them, so they only ever gain fields.
import type { SearchName } from '@frechet-search/answers';
import { FrechetError, InvalidOptionError, type Store } from '@frechet-search/core';
import { FileIndex } from '@frechet-search/core/node';
import { type Curve, toPoints } from '@frechet-search/geometry';
import { addCurves } from '@frechet-search/sync';
import { unknownId } from './errors.js';
import type { Home } from './homes.js';
import type { Job, Upload } from './jobs.js';
import type { Pool } from './pool.js';
import type { REPLIES } from './reply-schemas.js';
import type { RequestKind } from './schemas.js';

/** What a route works with. */
export interface Call {
  readonly home: Home;
  readonly pool: Pool;
  /** The request, with `name` and `id` from its address. */
  readonly job: Omit<Job, 'kind'> & { readonly id: string };
}

/** One route. */
export interface Route {
  readonly method: 'GET' | 'PUT' | 'POST' | 'DELETE';
  readonly url: string;
  readonly operationId: string;
  readonly summary: string;
  readonly request?: RequestKind;
  readonly reply: keyof typeof REPLIES;
  readonly writes?: boolean;
  /** Gives the reply's value or its JSON, or nothing for no content. */
  readonly run: (call: Call) => Promise<object | string | undefined>;
}

const INDEX = '/v1/indexes/:name';
const CURVE = `${INDEX}/curves/:id`;

const SEARCHES: Record<SearchName, string> = {
  nearest: 'The curves nearest to the query',
  within: 'All curves within a radius of the query, nearest first',
  passes: 'Every pass of a stored curve over the query, with its time',
  along: 'Every stored curve, such as a segment, that the query passes, with its time',
  overlaps: 'The curves that share stretches with the query',
};

/** In the order of the OpenAPI document. */
export const ROUTES: readonly Route[] = [
  {
    method: 'GET',
    url: '/v1/indexes',
    operationId: 'listIndexes',
    summary: 'The names of the indexes',
    reply: 'names',
    run: async ({ home }) => ({ indexes: (await home.names()).map((name) => ({ name })) }),
  },
  {
    method: 'PUT',
    url: INDEX,
    operationId: 'putIndex',
    summary: 'Makes an index, unless it is there with the same settings',
    request: 'create',
    reply: 'info',
    writes: true,
    run: putIndex,
  },
  { method: 'GET', url: INDEX, operationId: 'getIndex', summary: 'Counts its curves', reply: 'info', run: info },
  {
    method: 'DELETE',
    url: INDEX,
    operationId: 'deleteIndex',
    summary: 'Removes an index with all its curves',
    reply: 'gone',
    writes: true,
    run: deleteIndex,
  },
  {
    method: 'POST',
    url: `${INDEX}/curves`,
    operationId: 'addCurves',
    summary: 'Adds curves or a file: all or none',
    request: 'add',
    reply: 'added',
    writes: true,
    run: add,
  },
  {
    method: 'PUT',
    url: CURVE,
    operationId: 'putCurve',
    summary: 'Adds a curve, or replaces it',
    request: 'put',
    reply: 'curve',
    writes: true,
    run: putCurve,
  },
  {
    method: 'GET',
    url: CURVE,
    operationId: 'getCurve',
    summary: 'A curve with its points',
    reply: 'curve',
    run: ({ home, job }) => home.use(job.name, async (store) => (await store.get(job.id)) ?? unknownId(job.id)),
  },
  {
    method: 'DELETE',
    url: CURVE,
    operationId: 'deleteCurve',
    summary: 'Removes a curve',
    reply: 'gone',
    writes: true,
    run: ({ home, job }) =>
      home.use(job.name, async (store) => ((await store.remove(job.id)) ? undefined : unknownId(job.id))),
  },
  ...(Object.keys(SEARCHES) as SearchName[]).map((kind): Route => ({
    method: 'POST',
    url: `${INDEX}/${kind}`,
    operationId: kind,
    summary: SEARCHES[kind],
    request: kind,
    reply: kind === 'overlaps' ? 'overlaps' : 'matches',
    run: ({ home, pool, job }) =>
      home.use(job.name, (store) => pool.run({ ...job, kind }, store instanceof FileIndex ? store : undefined)),
  })),
];

function info({ home, job: { name } }: Call) {
  return home.use(name, async (store) => {
    const { curves } = await store.contents();
    const { dimension = 0, space, normalize } = store;
    return {
      name,
      curves: curves.length,
      vertices: curves.reduce((sum, { vertices }) => sum + vertices, 0),
      dimension,
      space,
      normalize,
    };
  });
}

async function putIndex(call: Call) {
  const { home, pool, job } = call;
  const { space = 'euclidean', normalize } = await pool.run({ ...job, kind: 'create' });
  await home
    .create(job.name, { space, normalize })
    .catch((error) => (error.code === 'INDEX_EXISTS' ? undefined : Promise.reject(error)));
  const index = await info(call);
  if (index.space === space && index.normalize === normalize) return index;
  throw new FrechetError(
    'INDEX_EXISTS',
    `There is an index named "${job.name}" with another space or normalization. Delete it first.`,
  );
}

async function deleteIndex({ home, pool, job }: Call): Promise<undefined> {
  await home.drop(job.name);
  pool.forget(job.name);
}

/** Another program may have made the index anew, in another space, and any call brings the store up to date. */
async function uploadTo(store: Store, { pool, job }: Call, kind: 'add' | 'put') {
  await store.has('');
  return pool.run({ ...job, kind, shape: { space: store.space, normalize: store.normalize } });
}

function add(call: Call) {
  return call.home.use(call.job.name, async (store) => {
    const upload = await uploadTo(store, call, 'add');
    if ('records' in upload)
      return store.addAll(upload.records).then(() => ({ ids: upload.records.map(({ id }) => id), notices: [] }));
    const { curves, notices, skipInvalid } = upload;
    const { added } = await addCurves(store, curves, {
      skipInvalid,
      onNotice: (notice) => notices.push(call.home.withoutPaths(notice)),
    });
    return { ids: added, notices };
  });
}

function putCurve(call: Call) {
  const { name, id } = call.job;
  if (id === '') throw new InvalidOptionError('INVALID_OPTION', 'id', "The address must end with the curve's id.");
  return call.home.use(name, async (store) => {
    const { records } = (await uploadTo(store, call, 'put')) as Extract<Upload, { records: unknown }>;
    await store.change({ remove: [id], add: records });
    // It is not read back, since another writer may have changed it again.
    const [{ points, times, properties }] = records;
    return { id, points: toPoints(points as Curve), times: times && Array.from(times), properties };
  });
}
