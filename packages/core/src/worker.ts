// The entry point of worker threads.
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { workOnBatch } from './node/batch-worker.js';
import { workOnJob } from './node/job-worker.js';

if ('role' in workerData) workOnJob(workerData, parentPort as MessagePort);
else workOnBatch(workerData, parentPort as MessagePort);
