import type { Pace } from './pace.js';
import { cutWhere } from './runs.js';

/** More fixes in a row than this, or than this share of the longest run, are taken to be where the mover was. */
const MOST_STRAYS = 60;
const MOST_SHARE = 1 / 3;

/**
 * Some fixes in a row, without those that the mover cannot have reached. They are cut into runs at every step that is
 * too fast. The longest run is trusted, and from there outwards each short run must be in reach of the last that was.
 */
export function withoutStrays(fixes: readonly number[], pace: Pace): number[] {
  const runs = cutWhere(fixes, (before, fix) => !pace.canReach(before, fix));
  const longest = runs.reduce((best, run, at) => (run.length > runs[best].length ? at : best), 0);
  const most = Math.min(MOST_STRAYS, MOST_SHARE * runs[longest].length);
  const outwards = (from: number, others: readonly number[][]) => {
    const kept: number[][] = [];
    for (const run of others) {
      if (run.length <= most && !pace.canReach(from, run[0])) continue;
      kept.push(run);
      from = run[run.length - 1];
    }
    return kept.flat();
  };
  const trusted = runs[longest];
  const earlier = runs.slice(0, longest).map((run) => run.toReversed());
  return outwards(trusted[0], earlier.reverse())
    .reverse()
    .concat(trusted, outwards(trusted[trusted.length - 1], runs.slice(longest + 1)));
}
