/** What a chain has left out so far, as shares of the two lengths, and where on the curve it began. */
export interface Loss {
  readonly query: number;
  readonly curve: number;
  /** Their mean by the thinner's weight. An entry that stands for several chains has the least of each of the three. */
  readonly mean: number;
  readonly start: number;
}

/**
 * The losses of the chains to one place that no other chain beats on both curves: a Pareto front, by rising loss on the
 * query. One number would not do, since the chain with the least mean may lose too much of one curve.
 */
export type Losses = readonly Loss[];

/** Shares that differ by less than this are equal but for rounding. */
export const SHARE_ROUNDING = 1e-9;

/**
 * Keeps fronts short. In two noisy stops there are countless ways to trade a little of one curve for a little of the
 * other. So entries whose losses on the query fall into one `grain` become one: the one with the least mean, which is still
 * a true chain, or if it is `hopeful`, the best of each, which no true chain beats.
 */
export class Thinner {
  /** Whether any entries have become one. Until then, the fronts are exact. */
  hasThinned = false;

  constructor(
    private readonly grain: number,
    private readonly hopeful: boolean,
    private readonly queryWeight = 1 / 2,
  ) {}

  meanOf(query: number, curve: number): number {
    return this.queryWeight * query + (1 - this.queryWeight) * curve;
  }

  /** The best of both. It is `ours` itself if `theirs` adds nothing. */
  bestOf(ours: Losses, theirs: Losses): Losses {
    if (ours === theirs || theirs.length === 0) return ours;
    if (ours.length === 0) return theirs;
    if (theirs.every((loss) => ours.some((own) => beats(own, loss)))) return ours;
    if (ours.every((own) => theirs.some((loss) => beats(loss, own)))) return theirs;
    const kept: Loss[] = [];
    for (const loss of [...ours, ...theirs].sort((a, b) => a.query - b.query)) {
      while (kept.length > 0 && beats(loss, kept[kept.length - 1])) kept.pop();
      const last = kept.at(-1);
      if (last && beats(last, loss)) continue;
      const isSameGrain = last && Math.floor(last.query / this.grain) === Math.floor(loss.query / this.grain);
      if (isSameGrain) kept[kept.length - 1] = this.#joined(last, loss);
      else kept.push(loss);
    }
    return kept.length === ours.length && kept.every((loss, at) => loss === ours[at]) ? ours : kept;
  }

  /** The first loses less of the query, and the second less of the curve. */
  #joined(first: Loss, second: Loss): Loss {
    this.hasThinned = true;
    if (this.hopeful)
      return {
        query: first.query,
        curve: Math.min(first.curve, second.curve),
        mean: Math.min(first.mean, second.mean),
        start: first.start,
      };
    return first.mean <= second.mean ? first : second;
  }
}

/** Of two that lose the same, the one that began later keeps to a shorter stretch of the curve. */
function beats(a: Loss, b: Loss): boolean {
  if (a.query > b.query + SHARE_ROUNDING || a.curve > b.curve + SHARE_ROUNDING || a.mean > b.mean + SHARE_ROUNDING)
    return false;
  return a.start >= b.start || a.query < b.query - SHARE_ROUNDING || a.curve < b.curve - SHARE_ROUNDING;
}
