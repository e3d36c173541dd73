// (k, ℓ)-clustering, after Buchin, Driemel, Gudmundsson, Horton, Kostitsyna, Löffler and Struijs.
import type { Crew, Curve } from '@frechet-search/geometry';
import type { Centered, Clusterer, Objective } from './clusterer.js';

/** So many times, each center is chosen anew and each curve then goes to the nearest. */
const ROUNDS = 5;

/** One task measures so many curves. */
const BATCH = 128;

/** Multiples of this, without their whole part, spread evenly from 0 to 1. They stand in for random numbers. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/**
 * Divides curves into `count` clusters, or fewer if no more centers would have a member. Each curve is with its nearest
 * center. The best clustering is NP-hard, so the first centers are Gonzalez's, and are then improved in rounds.
 */
export function searchClusters(
  crew: Crew<Clusterer>,
  slots: readonly number[],
  count: number,
  options: { readonly objective?: Objective; readonly onProgress?: (done: number, total: number) => void } = {},
): Centered[] {
  const { objective = 'center', onProgress } = options;
  const wanted = Math.min(count, slots.length);
  const total = wanted * (1 + ROUNDS);
  const assignment = new Assignment(crew, slots);
  const fill = (onCenter?: (done: number) => void) => {
    for (let done = assignment.clusters().length; done < wanted && assignment.addCenter(objective);) onCenter?.(++done);
  };
  fill((done) => onProgress?.(done, total));
  for (let round = 1; round <= ROUNDS; round++) {
    const clusters = assignment.clusters();
    const better = crew.map('improve', clusters, (done) => onProgress?.(round * wanted + done - 1, total));
    if (!better.some(Boolean)) break;
    assignment.replace(clusters, better);
    fill();
  }
  onProgress?.(total, total);
  return assignment.clusters();
}

/** Which center each curve is with. Curves are known by their places in the list of slots. */
class Assignment {
  readonly #crew: Crew<Clusterer>;
  readonly #slots: readonly number[];
  readonly #places: Map<number, number>;
  readonly #centers: (Curve | undefined)[];
  readonly #distances: number[];
  /** A center is a simplification, so the curve that it was made from may still be the farthest. */
  readonly #used = new Set<number>();

  constructor(crew: Crew<Clusterer>, slots: readonly number[]) {
    this.#crew = crew;
    this.#slots = slots;
    this.#places = new Map(slots.map((slot, place) => [slot, place]));
    this.#centers = slots.map(() => undefined);
    this.#distances = slots.map(() => Infinity);
  }

  /** The centers that have members, in the order of their first ones. */
  clusters(): Centered[] {
    const clusters = new Map<Curve, { center: Curve; slots: number[]; distances: number[] }>();
    this.#centers.forEach((center, place) => {
      if (!center) return;
      const cluster = clusters.get(center) ?? { center, slots: [], distances: [] };
      cluster.slots.push(this.#slots[place]);
      cluster.distances.push(this.#distances[place]);
      clusters.set(center, cluster);
    });
    return [...clusters.values()];
  }

  /** Makes a center of a curve that is far from the others, unless none is left. */
  addCenter(objective: Objective): boolean {
    const weights = this.#distances.map((distance, place) => (this.#used.has(place) ? 0 : distance));
    const farthest = weights.reduce((best, weight, place) => (weight > weights[best] ? place : best), 0);
    if (!(weights[farthest] > 0)) return false;
    // A sum is not ruled by one odd curve. So there the chance goes with the distance, as in Arthur and Vassilvitskii.
    const isDrawn = objective === 'median' && this.#used.size > 0;
    const place = isDrawn ? drawn(weights, (this.#used.size * GOLDEN) % 1) : farthest;
    this.#used.add(place);
    this.#offer(this.#crew.map('centerFrom', [this.#slots[place]])[0], () => true);
    return true;
  }

  /** Takes up the better centers. No curve is measured again against a center that it has turned down. */
  replace(clusters: readonly Centered[], better: readonly (Centered | undefined)[]) {
    const movedAway = new Set<number>();
    for (const { center, slots, distances } of better.flatMap((one) => one ?? [])) {
      slots.forEach((slot, at) => {
        const place = this.#places.get(slot) as number;
        if (distances[at] > this.#distances[place]) movedAway.add(place);
        [this.#centers[place], this.#distances[place]] = [center, distances[at]];
      });
    }
    clusters.forEach(({ center }, at) =>
      this.#offer(better[at]?.center ?? center, (place) => Boolean(better[at]) || movedAway.has(place)),
    );
  }

  /** Gives a center those of the curves asked that are nearer to it than to their own. */
  #offer(center: Curve, isAsked: (place: number) => boolean) {
    const places = [...this.#slots.keys()].filter((place) => this.#centers[place] !== center && isAsked(place));
    const batches = Array.from({ length: Math.ceil(places.length / BATCH) }, (_, at) => {
      const some = places.slice(at * BATCH, (at + 1) * BATCH);
      return { center, slots: some.map((one) => this.#slots[one]), distances: some.map((one) => this.#distances[one]) };
    });
    for (const [at, distance] of this.#crew.map('measure', batches).flat().entries()) {
      const place = places[at];
      if (distance < this.#distances[place]) [this.#centers[place], this.#distances[place]] = [center, distance];
    }
  }
}

/** The place at which the running sum of some weights passes a share of their total. */
function drawn(weights: readonly number[], share: number): number {
  let left = share * weights.reduce((sum, weight) => sum + weight);
  return weights.findIndex((weight) => (left -= weight) < 0);
}
