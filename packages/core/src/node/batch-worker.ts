// A worker thread's side of a batch of queries.
import type { MessagePort } from 'node:worker_threads';
import { FrechetError } from '@frechet-search/geometry';
import { Collection } from '../collection.js';
import { Searcher } from '../searcher.js';
import { type Answer, answering, type Batch, type Chunk, queriesIn, type Reply } from './question.js';

/** Answers each chunk that the calling thread sends. */
export function workOnBatch({ question, collection, maxTrieBytes }: Batch, caller: MessagePort): void {
  const answer = answering(new Searcher(Collection.from(collection), maxTrieBytes), question);
  caller.on('message', (chunk: Chunk) => {
    const start = performance.now();
    const answers: Answer[] = [];
    let refused = false;
    try {
      for (const query of queriesIn(chunk)) answers.push(answer(query));
    } catch (error) {
      if (!(error instanceof FrechetError)) throw error;
      refused = true;
    }
    caller.postMessage({ first: chunk.first, answers, ms: performance.now() - start, refused } satisfies Reply);
  });
}
