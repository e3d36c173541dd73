import { spend } from '@frechet-search/geometry';
import type { Range } from './stations.js';

/** A range of stations that one curve passes. */
export interface Traffic extends Range {
  readonly slot: number;
}

/** A range, and its steps times its passes. */
export interface BusyRange extends Range {
  readonly score: number;
}

/** What a range must have. */
export interface Demands {
  readonly least: number;
  readonly minCurves: number;
  /** The last station at which a range from a station may end. */
  readonly lastEnd: (from: number) => number;
}

/** The range with the most steps times passes, if any meets the demands. */
export function busiestRange(
  traffic: readonly Traffic[],
  { least, minCurves, lastEnd }: Demands,
): BusyRange | undefined {
  const passes = traffic.toSorted((a, b) => a.from - b.from);
  const ends = [...new Set(passes.map(({ to }) => to))].sort((a, b) => b - a);
  const placeOf = new Map(ends.map((end, place) => [end, place]));
  // Of the passes that have begun: how many stop at each end, and how many curves get no farther than it.
  const [passesEnding, curvesEnding] = [new Int32Array(ends.length), new Int32Array(ends.length)];
  const farthest = new Map<number, number>();
  let best: BusyRange | undefined;
  passes.forEach(({ slot, from, to }, at) => {
    const [place, before] = [placeOf.get(to) as number, farthest.get(slot)];
    passesEnding[place]++;
    if (before === undefined || place < before) {
      if (before !== undefined) curvesEnding[before]--;
      curvesEnding[place]++;
      farthest.set(slot, place);
    }
    if (passes[at + 1]?.from === from) return;
    const limit = lastEnd(from);
    spend(ends.length);
    for (let end = 0, count = 0, curves = 0; ends[end] >= from + least; end++) {
      const last = Math.min(ends[end], limit);
      count += passesEnding[end];
      curves += curvesEnding[end];
      if (curves >= minCurves && (last - from) * count > (best?.score ?? 0))
        best = { from, to: last, score: (last - from) * count };
    }
  });
  return best;
}
