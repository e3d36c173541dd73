import { availableParallelism, freemem } from 'node:os';
import { refuseOption } from '@frechet-search/geometry';
import type { CurveIndex } from '../curve-index.js';
import { clustersOrder, typicalOrder } from '../jobs/centers.js';
import { distancesOrder } from '../jobs/distances.js';
import { groupsOrder } from '../jobs/groups.js';
import type { Order } from '../jobs/job.js';
import { neighborsOrder, outliersOrder } from '../jobs/neighbors.js';
import { pairsOrder } from '../jobs/pairs.js';
import { routesOrder } from '../jobs/routes.js';
import { sectionsOrder } from '../jobs/sections.js';
import { keepOptions } from '../options.js';
import { type IndexParts, PARTS } from '../parts.js';
import type {
  ClosePair,
  ClosePairOptions,
  Cluster,
  ClusterOptions,
  DistanceMatrix,
  MatrixOptions,
  NeighborOptions,
  Neighbors,
  Outlier,
  OutlierOptions,
  Typical,
  TypicalOptions,
} from '../jobs/types.js';
import type { Group, PairOptions, Properties, Route, RouteOptions, Section, SectionOptions } from '../types.js';
import { resultsOnThreads, type Team } from './team.js';

/** What {@link onThreads} takes. */
export interface ThreadOptions {
  /** By default, one for each core. The calling thread is never one of them. */
  readonly threads?: number;
  /** Ends a job at once. Its promise then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/**
 * The long jobs of an index, on threads that share one copy of it. Each has the arguments and the very result of the
 * index's own method. The index must not change until it ends.
 */
export interface ThreadedJobs<P = Properties> {
  distances(options?: MatrixOptions<P>): Promise<DistanceMatrix>;
  neighbors(k: number, options?: NeighborOptions<P>): Promise<Neighbors[]>;
  outliers(options?: OutlierOptions<P>): Promise<Outlier[]>;
  clusters(count: number, options?: ClusterOptions<P>): Promise<Cluster[]>;
  typical(ids: Iterable<string>, options?: TypicalOptions): Promise<Typical>;
  /** `typical` for each of many groups. The threads share out the groups. */
  typicalOfEach(groups: Iterable<Iterable<string>>, options?: TypicalOptions): Promise<Typical[]>;
  /** The pairs come in batches, in order, and are found only a little ahead of the reader. */
  pairs(radius: number, options?: ClosePairOptions<P>): AsyncIterableIterator<ClosePair[]>;
  groups(radius: number, options?: PairOptions<P>): Promise<Group[]>;
  routes(radius?: number, options?: RouteOptions<P>): Promise<Route[]>;
  sections(radius: number, options?: SectionOptions<P>): Promise<Section[]>;
}

/** An index's long jobs, on all cores. */
export function onThreads<P>(index: CurveIndex<P>, options: ThreadOptions = {}): ThreadedJobs<P> {
  const parts = (PARTS.get(index) ?? refuseOption('index', 'a CurveIndex', index)) as IndexParts<P>;
  const { threads = availableParallelism(), signal } = keepOptions('onThreads', options, ['threads', 'signal']);
  const team = (): Team<P> => ({ catalog: parts.catalog, version: parts.catalog.version, threads, signal });
  const run = async <Raw, Result>(order: Order<Raw, Result>): Promise<Result> => {
    for await (const raw of resultsOnThreads(team(), order)) return order.finish(raw as Raw);
    throw new Error('A job ended with no result.');
  };
  return {
    distances: async (given = {}) => run(distancesOrder(parts, given, freeBytes())),
    neighbors: async (k, given = {}) => run(neighborsOrder(parts, k, given)),
    outliers: async (given = {}) => run(outliersOrder(parts, given)),
    clusters: async (count, given = {}) => run(clustersOrder(parts, count, given)),
    typical: async (ids, given = {}) => (await run(typicalOrder(parts, [ids], given)))[0],
    async typicalOfEach(groups, given = {}) {
      if (typeof groups?.[Symbol.iterator] !== 'function') refuseOption('groups', 'a list of lists of ids', groups);
      return run(typicalOrder(parts, [...groups], given));
    },
    pairs(radius, given = {}) {
      const order = pairsOrder(parts, radius, given);
      const batches = resultsOnThreads(team(), order);
      return (async function* () {
        for await (const batch of batches) yield order.finish(batch as never);
      })();
    },
    groups: async (radius, given = {}) => run(groupsOrder(parts, radius, given)),
    routes: async (radius, given = {}) =>
      run(routesOrder(parts, radius === undefined ? index.usualRadius({ timeout: given?.timeout }) : radius, given)),
    sections: async (radius, given = {}) => run(sectionsOrder(parts, radius, given)),
  };
}

/** Linux counts the memory that it could free. Other systems do not, and tell far too little. */
const freeBytes = () =>
  process.platform === 'linux' ? Math.min(freemem(), process.constrainedMemory() || Infinity) : Infinity;
