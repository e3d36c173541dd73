/** What a chain has left out so far, as shares of the two lengths, and where on the curve it began. */
export interface Loss {
  readonly query: number;
  readonly curve: number;
  readonly start: number;
}

/**
 * The losses of the chains to one place that no other chain beats on both curves: a Pareto front, by rising loss on the
 * query. One number would not do, since the chain with the least sum may lose too much of one curve. It seldom has more
 * than one entry.
 */
export type Losses = readonly Loss[];

/** Shares that differ by less than this are equal but for rounding. */
export const SHARE_ROUNDING = 1e-9;

/** The best of both. It is `ours` itself if `theirs` adds nothing. */
export function bestOf(ours: Losses, theirs: Losses): Losses {
  if (ours === theirs || theirs.length === 0) return ours;
  if (ours.length === 0) return theirs;
  const added = theirs.filter((loss) => !ours.some((own) => beats(own, loss)));
  if (added.length === 0) return ours;
  const kept = ours.filter((own) => !added.some((loss) => beats(loss, own)));
  return kept.length === 0 ? added : [...kept, ...added].sort((a, b) => a.query - b.query);
}

/** Of two that lose the same, the one that began later keeps to a shorter stretch of the curve. */
function beats(a: Loss, b: Loss): boolean {
  if (a.query > b.query + SHARE_ROUNDING || a.curve > b.curve + SHARE_ROUNDING) return false;
  return a.start >= b.start || a.query < b.query - SHARE_ROUNDING || a.curve < b.curve - SHARE_ROUNDING;
}
