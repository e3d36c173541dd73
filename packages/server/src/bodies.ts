// A request's bytes and query string as checked values.
import { gunzipSync } from 'node:zlib';
import { FrechetError, InvalidCurveError, InvalidOptionError } from '@frechet-search/core';
import type { Source } from '@frechet-search/io';
import type { SetOptions } from '@frechet-search/sync';
import { Ajv, type ErrorObject } from 'ajv';
import { tooLarge } from './intake.js';
import type { Job } from './jobs.js';
import { BYTES_FOR_A_LIST, type Limits, MOST_DEPTH } from './limits.js';
import { READING_NAMES, REQUESTS, type RequestSchemas, type Schema } from './schemas.js';

/** The fields of a request, and its file with the options for reading that, if it is one. */
export interface Body {
  readonly fields: Record<string, unknown>;
  readonly file?: { readonly source: Source; readonly options: SetOptions };
}

/** All of a query string is text, so its values are converted to what the schema wants. */
const CHECKERS = {
  json: new Ajv({ allowUnionTypes: true }),
  query: new Ajv({ allowUnionTypes: true, coerceTypes: true }),
};

/** Throws for whatever the request's schemas do not allow. */
export function readBody(job: Job, { maxBody }: Limits): Body {
  const schemas: RequestSchemas = REQUESTS[job.kind];
  const bytes = decoded(job, maxBody);
  const isFile = 'filename' in job.query || /^application\/octet-stream/i.test(job.contentType ?? '');
  if (!isFile || !schemas.query) {
    const [stray] = Object.keys(job.query);
    if (stray !== undefined)
      throw new InvalidOptionError(
        'INVALID_OPTION',
        stray,
        `${stray} is in the query string, which goes only with a file and its filename. With JSON, options are in the body.`,
      );
    return { fields: checked('json', schemas.json, parseJson(bytes, maxBody)) };
  }
  const values = checked('query', schemas.query, { ...job.query });
  // So many digits are a year, a date or seconds, and never meant as milliseconds. As text, they are refused.
  for (const name of ['since', 'until'])
    if (/^(\d{4,10}|\d{14})$/.test(String(job.query[name]))) values[name] = job.query[name];
  const some = (areForReading: boolean) =>
    Object.fromEntries(Object.entries(values).filter(([name]) => READING_NAMES.includes(name) === areForReading));
  const [{ filename = 'upload', id, coordinates, ...options }, { where, ...fields }] = [some(true), some(false)];
  const listOf = (text: unknown) => (text === undefined ? undefined : text === 'none' ? [] : String(text).split(','));
  return {
    fields: { ...fields, where: where === undefined ? undefined : whereIn(where as string, maxBody) },
    // The name is a label, and nothing is ever opened by it.
    file: {
      source: { name: String(filename), bytes, maxUnpacked: maxBody },
      options: { ...options, id: listOf(id), coordinates: listOf(coordinates) },
    },
  };
}

function whereIn(text: string, maxBody: number): unknown {
  if (text.trim().startsWith('{')) return parseJson(Buffer.from(text), maxBody);
  throw new InvalidOptionError('INVALID_OPTION', 'where', 'where must be JSON, such as {"sport":"run"}.');
}

function decoded({ body, contentEncoding = 'identity' }: Job, maxBody: number): Uint8Array {
  if (/^identity$/i.test(contentEncoding)) return body;
  if (!/^(x-)?gzip$/i.test(contentEncoding))
    throw new FrechetError('INVALID_REQUEST', 'The only Content-Encoding that is read is gzip.');
  try {
    return gunzipSync(body, { maxOutputLength: maxBody });
  } catch (error) {
    throw error instanceof RangeError
      ? tooLarge(maxBody)
      : new FrechetError('INVALID_REQUEST', 'The body is not whole gzip data.');
  }
}

/** No body at all counts as `{}`. */
function parseJson(bytes: Uint8Array, maxBody: number): unknown {
  checkNesting(bytes, maxBody / BYTES_FOR_A_LIST);
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes) || '{}');
  } catch (error) {
    throw new FrechetError(
      'INVALID_JSON',
      `This is not JSON (${(error as Error).message.slice(0, 120)}). To send a file, add ?filename=NAME.`,
    );
  }
}

const [QUOTE, BACKSLASH, ...BRACKETS] = Buffer.from('"\\[{]}');

/** A parser would run out of memory before it found that too much was asked of it. */
function checkNesting(bytes: Uint8Array, mostLists: number) {
  for (let at = 0, depth = 0, lists = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE)
      for (at++; at < bytes.length && bytes[at] !== QUOTE; at++) at += Number(bytes[at] === BACKSLASH);
    else if (byte === BRACKETS[2] || byte === BRACKETS[3]) depth--;
    else if (byte === BRACKETS[0] || byte === BRACKETS[1]) {
      if (++depth > MOST_DEPTH) throw new FrechetError('INVALID_JSON', `JSON may be nested ${MOST_DEPTH} levels deep.`);
      if (++lists > mostLists)
        throw new FrechetError(
          'TOO_LARGE',
          `JSON may hold ${Math.floor(mostLists).toLocaleString('en-US')} lists and objects. Send it in parts, or raise --max-body.`,
        );
    }
  }
}

function checked(where: keyof typeof CHECKERS, schema: Schema, value: unknown): Record<string, unknown> {
  // Ajv keeps what it has compiled.
  const check = CHECKERS[where].compile(schema);
  if (check(value)) return value as Record<string, unknown>;
  throw refusalFor((check.errors as ErrorObject[])[0], schema);
}

const CODES = { points: 'INVALID_CURVE', times: 'INVALID_TIME', id: 'INVALID_ID' } as const;

/** The error that the library has for the same fault. */
function refusalFor({ instancePath, keyword, params, message }: ErrorObject, schema: Schema): FrechetError {
  const path = instancePath.split('/').slice(1);
  const place = path.join('.') || 'The request';
  if (keyword === 'additionalProperties') {
    const known = path.length === 0 ? ` It takes ${Object.keys(schema.properties as object).join(', ')}.` : '';
    return new InvalidOptionError(
      'INVALID_OPTION',
      params.additionalProperty,
      `${place} has no field ${params.additionalProperty}.${known}`,
    );
  }
  const reason = keyword === 'enum' ? `must be ${params.allowedValues.join(' or ')}.` : `${message}.`;
  const part = [...path, params.missingProperty].find((name): name is keyof typeof CODES => Object.hasOwn(CODES, name));
  return part
    ? new InvalidCurveError(CODES[part], place, `it ${reason}`)
    : new InvalidOptionError('INVALID_OPTION', place, `${place} ${reason}`);
}
