// Each curve's nearest others, and the curves for which those are farthest.
import { PRECISION } from '@frechet-search/distance';
import { refuseOption } from '@frechet-search/geometry';
import { toMatch } from '../catalog.js';
import { checkOptions, NEIGHBOR_OPTIONS, OUTLIER_OPTIONS } from '../options.js';
import { chosenBy, type IndexParts } from '../parts.js';
import type { Found } from '../searcher.js';
import type { NeighborOptions, Neighbors, Outlier, OutlierOptions } from './types.js';
import { type Comparing, comparingIn, type Job, type Order, type Site, work } from './job.js';

interface Args extends Comparing {
  readonly k: number;
  readonly maxDistance: number;
  /** If this is finite, only so many curves are wanted: those whose last neighbors are farthest. */
  readonly oddest: number;
}

/** A search for one curve's neighbors. */
interface Ask {
  readonly slot: number;
  /** The curves that have found this one already, nearest first. */
  readonly known: readonly Found[];
  /** A curve with enough neighbors within this distance is not wanted. */
  readonly cutoff: number | undefined;
}

/**
 * The curves are searched for in so many waves, and each wave uses what the earlier ones found. The waves do not depend on
 * the threads, and so neither do the results. Only two curves of one wave can be measured from both sides.
 */
const WAVES = 64;

const byDistance = (a: Found, b: Found) => a.distance - b.distance || a.slot - b.slot;

class NeighborFinder {
  readonly #site: Site;
  readonly #args: Args;
  readonly #measured = new Map();
  /** A distance found is at most this many times too high, or short of a tie. */
  readonly #factor: number;
  /** For each slot, a working distance that all curves are beyond, but for its neighbors. Infinity if it was not chosen. */
  readonly #floors: Float64Array;

  constructor(site: Site, args: Args) {
    this.#site = site;
    this.#args = args;
    this.#factor = 1 + Math.max(args.epsilon ?? 0, 3 * PRECISION);
    this.#floors = new Float64Array(site.searcher.collection.store?.slotCount ?? 0).fill(Infinity);
    for (const slot of site.slots) this.#floors[slot] = 0;
  }

  /** Takes note of the distances of some curves' last neighbors. */
  learn(reaches: readonly (readonly [slot: number, distance: number])[]): void {
    const { embedding } = this.#site.searcher.collection;
    // Curves that are only mostly alike may match from one side and not from the other.
    if ((this.#args.minShare ?? 1) < 1) return;
    for (const [slot, distance] of reaches)
      this.#floors[slot] = distance < Infinity ? embedding.toRadius(distance / this.#factor) : Infinity;
  }

  /** A curve's neighbors, unless it is not wanted. */
  find({ slot, known, cutoff }: Ask): Found[] | undefined {
    const { k, maxDistance } = this.#args;
    if (cutoff !== undefined && this.#hasEnoughWithin(slot, known, cutoff)) return undefined;
    const last = known.at(k - 1)?.distance;
    if (last === 0) return known.slice(0, k);
    const limit = last === undefined ? maxDistance : last / this.#factor;
    const settled = new Set(known.map((one) => one.slot)).add(slot);
    const found = this.#site.searcher.nearestToStored(slot, {
      options: { ...comparingIn(this.#args), k, maxDistance: limit },
      accept: (other, radius = Infinity) =>
        this.#floors[other] < Infinity && this.#floors[other] <= radius && !settled.has(other),
      measured: this.#measured,
    });
    return [...known, ...found].sort(byDistance).slice(0, k);
  }

  /** Deciding is far cheaper than measuring, and most curves are not odd. */
  #hasEnoughWithin(slot: number, known: readonly Found[], distance: number): boolean {
    const { searcher } = this.#site;
    const near = new Set(known.filter((one) => one.distance <= distance).map((one) => one.slot));
    const request = {
      options: { ...comparingIn(this.#args), epsilon: 0 },
      accept: (other: number) => this.#floors[other] < Infinity && other !== slot && !near.has(other),
      measured: this.#measured,
    };
    while (near.size < this.#args.k) {
      const other = searcher.anyWithin(searcher.collection.original(slot), distance, request);
      if (other === undefined) return false;
      near.add(other);
    }
    return true;
  }
}

export const NEIGHBORS: Job<Args, NeighborFinder, Map<number, Found[]>> = {
  name: 'neighbors',
  hand: (site, args) => new NeighborFinder(site, args),
  lead(crew, { slots }, { k, oddest }, onProgress) {
    const found = new Map<number, Found[]>();
    const known = new Map(slots.map((slot): [number, Found[]] => [slot, []]));
    let reaches: number[] = [];
    for (let wave = 0; wave < WAVES; wave++) {
      // Like curves tend to be added together, so a wave takes curves that are far apart in the list.
      const asks = slots
        .filter((_, at) => at % WAVES === wave)
        .map((slot) => ({ slot, known: known.get(slot)?.sort(byDistance) ?? [], cutoff: reaches.at(oddest - 1) }));
      const before = slots.length - known.size;
      const answers = crew.map('find', asks, (done) => onProgress(before + done, slots.length));
      const learnt = asks.flatMap(({ slot }, at) => {
        const matches = answers[at];
        known.delete(slot);
        if (!matches) return [];
        found.set(slot, matches);
        for (const match of matches) known.get(match.slot)?.push({ ...match, slot });
        return [[slot, matches.at(k - 1)?.distance ?? Infinity] as const];
      });
      crew.tell('learn', learnt);
      if (oddest < Infinity)
        reaches = [...reaches, ...learnt.map(([, reach]) => reach)].sort((a, b) => b - a).slice(0, oddest);
    }
    return found;
  },
};

/** The order for `neighbors`. */
export function neighborsOrder<P>(
  parts: IndexParts<P>,
  k: number,
  given: NeighborOptions<P>,
): Order<Map<number, Found[]>, Neighbors[]> {
  checkOptions('neighbors', { k: k ?? null }, ['k']);
  const { options, ...chosen } = chosenBy(parts, 'neighbors', given, NEIGHBOR_OPTIONS);
  const { ids } = parts.catalog;
  const { maxDistance = Infinity } = options;
  return {
    ...chosen,
    ...work(NEIGHBORS, { ...comparingIn(options), k, maxDistance, oddest: Infinity }),
    finish: (found) =>
      chosen.slots.map((slot) => ({ id: ids[slot], matches: found.get(slot)?.map((one) => toMatch(one, ids)) ?? [] })),
  };
}

/** The order for `outliers`. */
export function outliersOrder<P>(
  parts: IndexParts<P>,
  given: OutlierOptions<P>,
): Order<Map<number, Found[]>, Outlier[]> {
  const { options, ...chosen } = chosenBy(parts, 'outliers', given, OUTLIER_OPTIONS);
  const { neighbors = 3, k = Infinity } = options;
  const { ids } = parts.catalog;
  const count = chosen.slots.length;
  if (count > 0 && neighbors >= count) refuseOption('neighbors', `under the number of curves, ${count}`, neighbors);
  const oddest = k < count ? k : Infinity;
  return {
    ...chosen,
    ...work(NEIGHBORS, { ...comparingIn(options), k: neighbors, maxDistance: Infinity, oddest }),
    finish: (found) =>
      Array.from(found, ([slot, matches]) => ({ slot, score: matches[neighbors - 1].distance }))
        .sort((a, b) => b.score - a.score || a.slot - b.slot)
        .slice(0, k)
        .map(({ slot, score }) => ({ id: ids[slot], score })),
  };
}
