/** What a chain has left out so far, as shares of the two lengths, and where on the curve it began. */
export interface Loss {
  readonly query: number;
  readonly curve: number;
  readonly start: number;
}

/**
 * The losses of the chains to one place that no other chain beats on both curves: a Pareto front, by rising loss on the
 * query. One number would not do, since the chain with the least sum may lose too much of one curve.
 */
export type Losses = readonly Loss[];

/** Shares that differ by less than this are equal but for rounding. */
export const SHARE_ROUNDING = 1e-9;

/**
 * Keeps fronts short. In two noisy stops there are countless ways to trade a little of one curve for a little of the
 * other. So entries whose losses on the query fall into one `grain` become one: the one with the least sum, which is still
 * a true chain, or if it is `hopeful`, the better half of each, which no true chain beats.
 */
export class Thinner {
  /** Whether any entries have become one. Until then, the fronts are exact. */
  hasThinned = false;

  constructor(
    private readonly grain: number,
    private readonly hopeful: boolean,
  ) {}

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
    if (this.hopeful) return { ...first, curve: Math.min(first.curve, second.curve) };
    return first.query + first.curve <= second.query + second.curve ? first : second;
  }
}

/** Of two that lose the same, the one that began later keeps to a shorter stretch of the curve. */
function beats(a: Loss, b: Loss): boolean {
  if (a.query > b.query + SHARE_ROUNDING || a.curve > b.curve + SHARE_ROUNDING) return false;
  return a.start >= b.start || a.query < b.query - SHARE_ROUNDING || a.curve < b.curve - SHARE_ROUNDING;
}
