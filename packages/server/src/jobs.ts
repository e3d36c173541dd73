// What passes between the service and its threads.
import type { CurveRecord, SpaceOptions, StoreView } from '@frechet-search/core';
import type { SharedIndex } from '@frechet-search/core/node';
import type { FileCurve } from '@frechet-search/io';
import type { Failure } from './errors.js';
import type { Limits } from './limits.js';
import type { RequestKind } from './schemas.js';

/** What a thread starts with. */
export interface Setting {
  readonly limits: Limits;
  /** With a database, a thread asks it for itself. */
  readonly address: string | undefined;
}

/** A request, as it came. */
export interface Job {
  readonly kind: RequestKind;
  /** The index's name. */
  readonly name: string;
  readonly body: Uint8Array<ArrayBuffer>;
  readonly contentType: string | undefined;
  readonly contentEncoding: string | undefined;
  readonly query: Readonly<Record<string, unknown>>;
  /** When it had arrived, in milliseconds since 1970. */
  readonly arrival: number;
  /** What curves that are to be stored must fit. */
  readonly shape?: Pick<StoreView, 'space' | 'normalize'>;
  /** The id in the address of a `put`. */
  readonly id?: string;
}

/** What a thread is sent: a job with what is new in its index, or the name of an index that is gone. */
export type Order = { readonly job: Job; readonly shared: SharedIndex | undefined } | { readonly forget: string };

/** Curves that are ready for a store. Those of a file get free ids there, and others keep theirs. */
export type Upload =
  | { readonly records: readonly CurveRecord[] }
  | { readonly curves: readonly FileCurve[]; readonly notices: string[]; readonly skipInvalid: boolean | undefined };

/** What comes of each kind of job. A search gives its reply's JSON. */
export type Outcome<Kind extends RequestKind> = Kind extends 'create'
  ? SpaceOptions
  : Kind extends 'add' | 'put'
    ? Upload
    : string;

/** What a thread says first, if its request has a timeout of its own. */
export interface Wish {
  readonly timeout: number;
}

/** A thread's answer. */
export type Report = { readonly outcome: Outcome<RequestKind> } | { readonly failure: Failure };
