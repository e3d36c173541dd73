import { checkNonNegative } from '@frechet-search/geometry';
import { growComponent, type Neighbours } from './component.js';
import type { Ladder } from './ladder.js';
import type { Decider, ReductionOptions } from './options.js';
import { estimateScale, type Scale } from './scale.js';

/** The pivot represents all within this many times the scale: in evenly spread data, every item at once. */
const COVER = 8;
/** Two items within κr of a query are within 2κr of each other. The rest is room for rounding. */
const LINK = 3;
/** The bottom radius is under scale / (κn) by this much, so that n links fall short of the scale even if it underflows. */
const DEPTH = 8;

/** The part of the ladder that a node answers for, both ends included. */
export interface Rungs {
  readonly bottom: number;
  readonly top: number;
}

/** A node of the search tree: some of the items. Its scale, decider and children are each made on first use. */
export class Subset<Item, Query> {
  private knownScale?: Scale<Item>;
  private decider?: Decider<Item, Query>;
  private finder?: Neighbours<Item>;
  private positions?: Map<Item, number>;
  private clusters?: Map<Item, Subset<Item, Query>>;
  private coarser?: Subset<Item, Query>;

  constructor(
    readonly items: readonly Item[],
    private readonly options: ReductionOptions<Item, Query>,
    private readonly ladder: Ladder,
    /** How many moves into representatives lead here from the root. */
    private readonly climbs: number,
  ) {}

  /** Undefined if the sample is all one point. Merging its copies loses nothing, so no query need be asked about. */
  rungs(): Rungs | undefined {
    if (this.scale.radius === 0) return undefined;
    const logScale = Math.log(Math.min(this.scale.radius, Number.MAX_VALUE));
    return {
      bottom: this.ladder.rungUnder(logScale - Math.log(this.options.factor) - Math.log(DEPTH * this.items.length)),
      top: this.ladder.rungOver(logScale + Math.log(COVER / this.ladder.climbLoss(this.climbs))),
    };
  }

  decide(query: Query, rung: number): Item | undefined {
    const decider = (this.decider ??= this.options.makeDecider(this.items));
    return decider(query, this.ladder.radius(rung));
  }

  /**
   * The cluster of an item accepted at the bottom rung, which holds every item at least as near to the query. It is
   * narrower than the scale, so it lacks the pivot or the witness.
   */
  clusterOf(item: Item, { bottom }: Rungs): Subset<Item, Query> {
    this.clusters ??= new Map();
    let cluster = this.clusters.get(item);
    if (cluster === undefined) {
      const link = LINK * (this.options.factor * this.ladder.radius(bottom));
      const members = [...growComponent(item, link, this.neighbours)];
      // The order must not depend on the query that came first, since the cluster's own sample depends on it.
      members.sort((a, b) => this.positionOf(a) - this.positionOf(b));
      cluster = new Subset(members, this.options, this.ladder, this.climbs);
      for (const member of members) this.clusters.set(member, cluster);
    }
    return cluster;
  }

  /** The pivot, and the items that it does not represent. The witness is never among them. */
  representatives(): Subset<Item, Query> {
    if (this.coarser === undefined) {
      const { pivot, witness, radius } = this.scale;
      const merged = new Set(this.neighbours(pivot, COVER * radius)).add(witness).add(pivot);
      const first = this.items.indexOf(pivot);
      const kept = this.items.filter((item, position) => position === first || !merged.has(item));
      this.coarser = new Subset(kept, this.options, this.ladder, this.climbs + 1);
    }
    return this.coarser;
  }

  private get scale(): Scale<Item> {
    return (this.knownScale ??= estimateScale(this.items, (a, b) => this.distance(a, b)));
  }

  private get neighbours(): Neighbours<Item> {
    return (this.finder ??=
      this.options.neighbours?.(this.items) ??
      ((item, radius) => this.items.filter((other) => other === item || this.distance(item, other) <= radius)));
  }

  private distance(a: Item, b: Item): number {
    const distance = this.options.distance(a, b);
    checkNonNegative('distance', distance);
    return distance;
  }

  private positionOf(item: Item): number {
    this.positions ??= new Map(this.items.map((member, position) => [member, position]));
    return this.positions.get(item) ?? this.items.length;
  }
}
