// Bodies as curves.
import { type CurveRecord, InvalidCurveError, InvalidOptionError, type StoreView } from '@frechet-search/core';
import { Embedding, readFlat } from '@frechet-search/core/storage';
import type { FileCurve } from '@frechet-search/io';
import { readFor } from '@frechet-search/sync';
import type { Body } from './bodies.js';
import type { Job, Upload } from './jobs.js';

type Shape = Pick<StoreView, 'space' | 'normalize'>;

/** The curves of an `add` or a `put`. They are flat, which makes them quick to hand back. */
export async function readUpload({ kind, name, id, shape }: Job, { fields, file }: Body): Promise<Upload> {
  if (file) return { ...(await readFile(file, shape as Shape, name)), skipInvalid: file.options.skipInvalid };
  if (kind === 'put' && (fields.id ?? id) !== id)
    throw new InvalidOptionError('INVALID_OPTION', 'id', 'The id in the body is not the one in the address.');
  const records = (kind === 'put' ? [{ ...fields, id }] : fields.curves) as CurveRecord[];
  return { records: records.map((record) => storable(record, shape as Shape)) };
}

/** A GeoJSON Feature brings its own properties. */
function storable(record: CurveRecord, shape: Shape): CurveRecord {
  const { id, points } = record;
  if (id === '') throw new InvalidCurveError('INVALID_ID', { id }, 'an empty id would have no address.');
  const own = (points as Pick<CurveRecord, 'properties'>).properties;
  const properties = own ? { ...own, ...record.properties } : record.properties;
  return { ...record, properties, ...readFlat(new Embedding({ space: shape.space }), record, { id }) };
}

/** A file's curves, in the space of the index called `name`. */
export async function readFile(
  { source, options }: NonNullable<Body['file']>,
  shape: Shape,
  name: string,
  segments?: 0,
): Promise<{ curves: readonly FileCurve[]; notices: string[] }> {
  const notices: string[] = [];
  const curves = await readFor(shape, name, source, {
    ...options,
    segments,
    onNotice: (notice) => notices.push(notice),
  });
  return { curves, notices };
}
