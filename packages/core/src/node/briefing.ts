// What passes between the calling thread and the threads of a long job.
import type { MessagePort } from 'node:worker_threads';
import { FrechetError, InvalidOptionError } from '@frechet-search/geometry';
import type { SharedCollection } from '../collection.js';

/** What a thread starts with. */
export interface Briefing {
  readonly role: 'leader' | 'helper';
  /** The leader's lines to its helpers, or a helper's line to it. */
  readonly ports: MessagePort[];
  readonly name: string;
  readonly args: unknown;
  readonly slots: readonly number[];
  readonly collection: SharedCollection;
}

/** One of our errors as plain data. As it is, it would lose its class on the way. */
export interface Failure {
  readonly kind: 'failure';
  readonly code: string;
  readonly message: string;
  readonly option: string | undefined;
}

/** What the calling thread is told. */
export type Word =
  | { readonly kind: 'progress'; readonly done: number; readonly total: number }
  | { readonly kind: 'result'; readonly result: unknown }
  | { readonly kind: 'end' }
  | Failure;

export function failureOf(error: FrechetError): Failure {
  const option = error instanceof InvalidOptionError ? error.option : undefined;
  return { kind: 'failure', code: error.code, message: error.message, option };
}

export function errorFrom({ code, message, option }: Failure): FrechetError {
  return option === undefined
    ? new FrechetError(code, message)
    : new InvalidOptionError(code as 'INVALID_OPTION', option, message);
}
