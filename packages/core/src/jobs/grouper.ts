// The searches that one thread makes for groups.
import { Selection } from '../selection.js';
import type { Comparing, Site } from './job.js';

/** What the job for groups is given. */
export interface GroupArgs {
  readonly distance: number;
  readonly options: Comparing;
}

/** The first tier of centers has those of this many slots, and each tier reaches this many times as far as the last. */
const FIRST_TIER = 16;
const TIER_GROWTH = 8;

/** Curves crowd if each meets more candidates than this, on average. */
const CROWD = 100;

export class Grouper {
  readonly #site: Site;
  readonly #args: GroupArgs;
  readonly #centers = new Set<number>();
  /**
   * Where curves crowd, a search of all walks past too many. Then only copies of the centers are searched, and those in
   * tiers by slot, so that a curve that fits an early one never meets the later ones.
   */
  #tiers: (Selection | undefined)[] | undefined;
  /** How many more candidates the searches so far could have met without being crowded. */
  #room = 0;
  #left: Set<number> | undefined;
  readonly #measured = new Map();

  constructor(site: Site, args: GroupArgs) {
    this.#site = site;
    this.#args = args;
  }

  addCenters(slots: readonly number[]): void {
    const { searcher, tally } = this.#site;
    for (const slot of slots) {
      this.#centers.add(slot);
      if (this.#tiers) (this.#tiers[tierOf(slot)] ??= new Selection(searcher.collection, tally)).add(slot);
    }
  }

  /** The lowest slot of a center within the distance of a curve. */
  firstCenter(slot: number): number | undefined {
    const [{ searcher }, { distance, options }] = [this.#site, this.#args];
    if (!this.#tiers && this.#room < 0) {
      this.#tiers = [];
      this.addCenters([...this.#centers]);
    }
    this.#room += CROWD;
    const curve = searcher.collection.original(slot);
    const accept = (other: number) => (this.#room--, this.#centers.has(other));
    if (!this.#tiers) return searcher.within(curve, distance, { options, accept })[0];
    for (const tier of this.#tiers) {
      const centers = tier?.within(curve, distance, options) ?? [];
      if (centers.length > 0) return centers.reduce((a, b) => Math.min(a, b));
    }
    return undefined;
  }

  /** Leaves some curves out of all later matches. */
  leaveOut(slots: readonly number[]): void {
    for (const slot of slots) this.#curvesLeft.delete(slot);
  }

  /** The other curves from the slot `from` on that match one. With `partial`, it lies along them. */
  matchesOf({ slot, from }: { readonly slot: number; readonly from: number }): number[] {
    const [{ searcher }, { distance, options }, left] = [this.#site, this.#args, this.#curvesLeft];
    const accept = (other: number) => other >= from && other !== slot && left.has(other);
    return searcher.within(searcher.collection.original(slot), distance, { options, accept, measured: this.#measured });
  }

  get #curvesLeft(): Set<number> {
    return (this.#left ??= new Set(this.#site.slots));
  }
}

function tierOf(slot: number): number {
  let tier = 0;
  for (let end = FIRST_TIER; slot >= end; end *= TIER_GROWTH) tier++;
  return tier;
}
