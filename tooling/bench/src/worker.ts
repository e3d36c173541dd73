// Builds from flat curves in a heap of its own, where the collector has no plain arrays to trace.
import { parentPort, workerData } from 'node:worker_threads';
import { CurveIndex } from '@frechet-search/core';
import { buildMs } from './timing.js';

parentPort?.postMessage(buildMs(() => CurveIndex.from(workerData)));
