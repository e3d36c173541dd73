// The entry point of a batch's worker threads.
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { FrechetError } from '@frechet-search/geometry';
import { Collection } from './collection.js';
import { type Answer, answering, type Chunk, type Job, queriesIn, type Reply } from './node/job.js';
import { Searcher } from './searcher.js';

const { question, collection, maxTrieBytes } = workerData as Job;
const answer = answering(new Searcher(Collection.from(collection), maxTrieBytes), question);
const port = parentPort as MessagePort;

port.on('message', (chunk: Chunk) => {
  const start = performance.now();
  const answers: Answer[] = [];
  let refused = false;
  try {
    for (const query of queriesIn(chunk)) answers.push(answer(query));
  } catch (error) {
    if (!(error instanceof FrechetError)) throw error;
    refused = true;
  }
  port.postMessage({ first: chunk.first, answers, ms: performance.now() - start, refused } satisfies Reply);
});
