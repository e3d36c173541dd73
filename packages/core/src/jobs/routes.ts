import { checkNonNegative, type Curve, squaredDistance } from '@frechet-search/geometry';
import { wholePeriod } from '@frechet-search/trips';
import type { Catalog } from '../catalog.js';
import { Doubts } from '../doubts.js';
import { curveLength } from '../length.js';
import { checkCombination, ROUTE_OPTIONS } from '../options.js';
import { chosenBy, type IndexParts } from '../parts.js';
import type { Route, RouteOptions } from '../types.js';
import { type Groups, GROUPS } from './groups.js';
import { type Order, work } from './job.js';

/** Trips are on one route if this share of each matches, unless the caller says otherwise. */
export const ROUTE_SHARE = 0.8;
/** A curve that never gets this many radii from its start would match any other nearby, whichever way they went. */
const LEAST_RADII = 5;

/** The order for `routes`. */
export function routesOrder<P>(parts: IndexParts<P>, distance: number, given: RouteOptions<P>): Order<Groups, Route[]> {
  const { catalog } = parts;
  const { collection, ids } = catalog;
  checkNonNegative('radius', distance);
  const { options, slots, ...rest } = chosenBy(parts, 'routes', given, ROUTE_OPTIONS);
  const { direction, minShare = ROUTE_SHARE } = options;
  checkCombination(collection.embedding.options, { minShare });
  const radius = collection.embedding.toRadius(distance);
  const named = ([center, members]: [number, number[]]): Route => ({
    center: ids[center],
    members: members.map((slot) => ids[slot]),
    length: curveLength(collection.original(center), { space: collection.embedding.options.space }),
    ...timesOf(members, catalog, radius),
  });
  return {
    ...rest,
    ...work(GROUPS, { distance, options: { direction, minShare } }),
    slots: slots.filter((slot) => leavesItsStart(collection.embedded(slot, false), LEAST_RADII * radius)),
    finish: (groups) => Array.from(groups, named).sort((a, b) => b.members.length - a.members.length),
  };
}

function leavesItsStart({ dimension, coordinates }: Curve, radius: number): boolean {
  for (let at = 0; at < coordinates.length; at += dimension)
    if (squaredDistance(coordinates, 0, coordinates, at, dimension) >= radius * radius) return true;
  return false;
}

function timesOf<P>(slots: readonly number[], { collection, ids }: Catalog<P>, radius: number) {
  const doubted = new Set(slots.filter((slot) => new Doubts(collection.timed(slot, false), radius).isEstimated));
  const starts = slots.flatMap((slot) => wholePeriod(collection.timesOf(slot)).start ?? []).sort((a, b) => a - b);
  const durations = slots
    .flatMap((slot) => {
      const { start = NaN, end = NaN } = wholePeriod(collection.timesOf(slot));
      return end > start && !doubted.has(slot) ? end - start : [];
    })
    .sort((a, b) => a - b);
  const middle = (durations.length - 1) / 2;
  return {
    ...(starts.length > 0 && { first: starts[0], last: starts[starts.length - 1] }),
    ...(durations.length > 0 && { medianDuration: (durations[Math.floor(middle)] + durations[Math.ceil(middle)]) / 2 }),
    ...(doubted.size > 0 && { estimated: Array.from(doubted, (slot) => ids[slot]) }),
  };
}
