// Taking requests in: how many at once, and their bodies as bytes. A thread makes sense of those.
import type { IncomingMessage } from 'node:http';
import { finished } from 'node:stream';
import { FrechetError } from '@frechet-search/core';
import { BODIES_IN_HAND, type Limits } from './limits.js';

/** The error for a body that is, or unpacks to, more than the limit. */
export const tooLarge = (maxBody: number): FrechetError =>
  new FrechetError(
    'TOO_LARGE',
    `A body may have ${maxBody.toLocaleString('en-US')} bytes, packed or unpacked. Send it in parts, or raise --max-body.`,
  );

const queueFull = () =>
  new FrechetError('QUEUE_FULL', 'The service has all the work that it can hold. Try again shortly.');

/** Throws away what is left of a body, for up to `ms`, and then calls `next`. */
export function afterBody(request: IncomingMessage, ms: number, next: () => void): void {
  const stop = finished(request.resume(), { signal: AbortSignal.timeout(ms) }, () => (stop(), next()));
}

/** Counts what the requests in hand take up. */
export class Intake {
  #requests = 0;
  #bytes = 0;

  constructor(private readonly limits: Limits) {}

  /** Runs work on a request's body, if there is room for both. What is left of a refused body is read and thrown away. */
  async admit<Result>(
    request: IncomingMessage,
    work: (body: Uint8Array<ArrayBuffer>) => Promise<Result>,
  ): Promise<Result> {
    const { maxQueue, maxBody } = this.limits;
    if (this.#requests >= maxQueue) throw queueFull();
    if (Number(request.headers['content-length']) > maxBody) throw tooLarge(maxBody);
    let size = 0;
    const take = (count: number) => {
      [size, this.#bytes] = [size + count, this.#bytes + count];
      if (size > maxBody) return tooLarge(maxBody);
      return this.#bytes > BODIES_IN_HAND * maxBody ? queueFull() : undefined;
    };
    this.#requests++;
    try {
      return await work(await this.#read(request, take));
    } finally {
      this.#requests--;
      this.#bytes -= size;
    }
  }

  /** The bytes have a buffer of their own, which can be handed to a thread. */
  #read(request: IncomingMessage, take: (count: number) => Error | undefined): Promise<Uint8Array<ArrayBuffer>> {
    const { patience } = this.limits;
    return new Promise((resolve, reject) => {
      const chunks: Buffer[] = [];
      const timer = setTimeout(
        () => stop(new FrechetError('SLOW_REQUEST', `The body stopped coming for ${patience} ms.`)),
        patience,
      );
      const onData = (chunk: Buffer) => {
        const refusal = take(chunk.length);
        if (refusal) return stop(refusal);
        chunks.push(chunk);
        timer.refresh();
      };
      const onCut = () => stop(new FrechetError('INVALID_REQUEST', 'The connection ended before the body did.'));
      function stop(refusal?: Error) {
        clearTimeout(timer);
        request.off('data', onData).off('end', stop).off('close', onCut);
        if (refusal) return reject(refusal);
        const body = new Uint8Array(chunks.reduce((size, { length }) => size + length, 0));
        chunks.reduce((at, chunk) => (body.set(chunk, at), at + chunk.length), 0);
        resolve(body);
      }
      if (request.destroyed) onCut();
      else request.on('data', onData).on('end', stop).on('close', onCut);
    });
  }
}
