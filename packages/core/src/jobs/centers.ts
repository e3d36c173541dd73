// Lines that stand for many curves: the centers of clusters, and typical lines.
import {
  type Centered,
  checkMaxVertices,
  Clusterer,
  type ClusterOptions as WorkingOptions,
  searchClusters,
  typicalLine,
} from '@frechet-search/clustering';
import type { CurveStore } from '@frechet-search/direct-search';
import { type Curve, refuseOption, toCurve, toPoints } from '@frechet-search/geometry';
import type { Embedding } from '../embedding.js';
import { CLUSTER_OPTIONS, keepOptions, TYPICAL_OPTIONS } from '../options.js';
import { chosenBy, type IndexParts } from '../parts.js';
import type { Cluster, ClusterOptions, Typical, TypicalOptions } from './types.js';
import { type Job, type Order, work } from './job.js';

export const CLUSTERS: Job<WorkingOptions & { readonly count: number }, Clusterer, Centered[]> = {
  name: 'clusters',
  hand({ searcher: { collection } }, options) {
    const { embedding } = collection;
    const prepared = (slot: number) => (collection.store as CurveStore).prepared(slot);
    // A radius holds for the points that the user gets, when those are read as any other curve.
    const measuredAs = (center: Curve) => embedding.embed(toCurve(lowered(center, embedding)), 'a center');
    return new Clusterer(embedding.isIdentity ? { prepared } : { prepared, measuredAs }, options);
  },
  lead: (crew, { slots }, { count, objective }, onProgress) =>
    searchClusters(crew, slots, count, { objective, onProgress }),
};

interface TypicalArgs extends WorkingOptions {
  readonly groups: readonly (readonly number[])[];
}

export const TYPICAL: Job<TypicalArgs, { lineOf(group: number): Curve }, Curve[]> = {
  name: 'typical',
  hand({ searcher: { collection } }, { groups, ...options }) {
    const curveIn = (slot: number) => (collection.store as CurveStore).curve(slot);
    return {
      // A copy, since the line of one curve is that curve, which lies in the memory of all.
      lineOf: (group) => toCurve(typicalLine(groups[group].map(curveIn), options)),
    };
  },
  lead: (crew, _, { groups }, onProgress) =>
    crew.map('lineOf', [...groups.keys()], (done) => onProgress(done, groups.length)),
};

/** The order for `clusters`. */
export function clustersOrder<P>(
  parts: IndexParts<P>,
  count: number,
  given: ClusterOptions<P>,
): Order<Centered[], Cluster[]> {
  if (!Number.isInteger(count) || count < 1) refuseOption('count', 'a whole number from 1 up', count);
  const { options, ...chosen } = chosenBy(parts, 'clusters', given, CLUSTER_OPTIONS);
  const { ids, collection } = parts.catalog;
  const { embedding } = collection;
  const named = ({ center, slots, distances: working }: Centered): Cluster => {
    const distances = working.map((distance) => embedding.toDistance(distance));
    const radius = distances.reduce((most, distance) => Math.max(most, distance));
    return { points: lowered(center, embedding), members: slots.map((slot) => ids[slot]), radius, distances };
  };
  return {
    ...chosen,
    ...work(CLUSTERS, { ...workingOptions(options), objective: options.objective, count }),
    finish: (clusters) => clusters.map(named).sort((a, b) => b.members.length - a.members.length),
  };
}

/** The order for the typical line of each of some groups of ids. */
export function typicalOrder<P>(
  { catalog }: IndexParts<P>,
  groups: readonly Iterable<string>[],
  given: TypicalOptions,
): Order<Curve[], Typical[]> {
  const options = keepOptions('typical', given, TYPICAL_OPTIONS);
  const slotsOf = (ids: Iterable<string>) => {
    const isList = typeof ids === 'object' && typeof ids?.[Symbol.iterator] === 'function';
    const slots = isList ? Array.from(new Set(ids), (id) => catalog.slotOf(id)) : [];
    return slots.length > 0 ? slots.sort((a, b) => a - b) : refuseOption('ids', 'a list of one id or more', ids);
  };
  return {
    ...work(TYPICAL, { ...workingOptions(options), groups: groups.map(slotsOf) }),
    slots: [],
    timeout: options.timeout,
    onProgress: options.onProgress,
    finish: (lines) => lines.map((line) => ({ points: lowered(line, catalog.collection.embedding) })),
  };
}

function workingOptions({ maxVertices = Infinity, direction }: TypicalOptions): WorkingOptions {
  checkMaxVertices(maxVertices);
  return { maxVertices, either: direction === 'either' };
}

const lowered = (curve: Curve, embedding: Embedding) => toPoints(curve).map((point) => embedding.lower(point));
