import { CLUSTERS, TYPICAL } from './centers.js';
import { DISTANCES } from './distances.js';
import { GROUPS } from './groups.js';
import type { Job } from './job.js';
import { NEIGHBORS } from './neighbors.js';
import { PAIRS } from './pairs.js';
import { SECTIONS } from './sections.js';

/** Every job, for a worker thread to look up by its name. */
export const JOBS = [CLUSTERS, DISTANCES, GROUPS, NEIGHBORS, PAIRS, SECTIONS, TYPICAL] as unknown as readonly Job<
  unknown,
  never,
  unknown
>[];
