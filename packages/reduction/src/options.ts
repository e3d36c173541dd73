import { InvalidOptionError, refuseOption } from '@frechet-search/geometry';

/** Some item if one is within `radius` of the query; never one beyond `factor` times the radius; else undefined. */
export type Decider<Item, Query> = (query: Query, radius: number) => Item | undefined;

/** A metric space, and the decider that a {@link Reduction} searches it with. */
export interface ReductionOptions<Item, Query> {
  /** Told apart as a `Set` does. The array is not copied, and must not change afterwards. */
  items: readonly Item[];
  /** The metric, between stored items. Different items may be at distance 0. */
  distance(a: Item, b: Item): number;
  /** Called on first use, once for each subset that is searched. The root is handed `items` itself. */
  makeDecider(subset: readonly Item[]): Decider<Item, Query>;
  /** The decider's κ, from 1 up. */
  factor: number;
  /**
   * Above 0. The answer is at most `factor * (1 + slack)` times as far as the nearest item. A slack under 1e-10 would
   * be lost in the rounding of the radii, and counts as 1e-10.
   */
  slack: number;
  /** A quick way to list exactly the members of `subset` within `radius` of one of them. The default measures all. */
  neighbours?(subset: readonly Item[]): (item: Item, radius: number) => Iterable<Item>;
}

/** Throws for the first option that is missing or out of range. */
export function checkOptions<Item, Query>(options: ReductionOptions<Item, Query>): void {
  if (typeof options !== 'object' || options === null) refuseOption('options', 'an object', options);
  const { items, distance, makeDecider, factor, slack, neighbours } = options;
  if (!Array.isArray(items)) refuseOption('items', 'an array', items);
  if (items.includes(undefined)) {
    throw new InvalidOptionError(
      'INVALID_OPTION',
      'items',
      `items must not hold undefined, which is a decider's "no".`,
    );
  }
  if (typeof distance !== 'function') refuseOption('distance', 'a function', distance);
  if (typeof makeDecider !== 'function') refuseOption('makeDecider', 'a function', makeDecider);
  if (!(Number.isFinite(factor) && factor >= 1)) refuseOption('factor', 'a finite number from 1 up', factor);
  if (!(typeof slack === 'number' && slack > 0)) refuseOption('slack', 'a number above 0', slack);
  if (neighbours !== undefined && typeof neighbours !== 'function')
    refuseOption('neighbours', 'a function', neighbours);
}
