import { Ladder } from './ladder.js';
import { checkOptions, type ReductionOptions } from './options.js';
import { Subset } from './subset.js';

/*
 * Why the factor holds. Let κ be the decider's factor, and D the distance from the query to the nearest item of the
 * current subset. A "no" at radius r proves D > r, there and in every later subset. A "yes" gives an item within κr.
 * Nothing else is assumed, so the decider need not be monotone. Bisection of a subset's rungs ends in one of three ways.
 *
 * - A "no" at r and a "yes" at step · r. The item is within κ · step · r < κ · step · D, and is the answer.
 * - A "yes" at the bottom radius r. That item and the nearest are both within κr of the query, so within 2κr of each
 *   other, and in one cluster. Moving into it leaves D as it is.
 * - A "no" at the top radius R. Every item is within loss · R < loss · D of a representative, so moving into the
 *   representatives multiplies D by at most 1 + loss.
 *
 * The ladder keeps step times the product of every 1 + loss under 1 + slack. None of this depends on the sampled
 * scale, which only decides how much smaller the next subset is: by one item at least, and by a constant share when
 * the sample is fair. A subset of n items has O(log(κn / slack) / slack) rungs, whatever the distances are.
 */

/**
 * Approximate nearest neighbour in any metric space, from a decider for one radius at a time: the reduction of
 * Har-Peled, Indyk and Motwani. Nothing is built until a query needs it, and answers do not depend on earlier queries
 * unless the decider's do.
 */
export class Reduction<Item, Query> {
  private readonly root: Subset<Item, Query>;

  constructor(options: ReductionOptions<Item, Query>) {
    checkOptions(options);
    this.root = new Subset(options.items, options, new Ladder(options.slack), 0);
  }

  /** An item at most `factor * (1 + slack)` times as far as the nearest. Undefined only if there are no items. */
  nearest(query: Query): Item | undefined {
    let subset = this.root;
    // The highest rung with a "no", and the lowest with a "yes", which gave `found`, a member of the subset.
    let refused = -Infinity;
    let accepted = Infinity;
    let found: Item | undefined;

    while (subset.items.length > 1) {
      const rungs = subset.rungs();
      if (rungs !== undefined) {
        // The ends are not tried first: most queries lie between them, and bisection reaches them when it has to.
        for (;;) {
          const low = Math.max(refused + 1, rungs.bottom);
          const high = Math.min(accepted - 1, rungs.top);
          if (low > high) break;
          const rung = Math.floor((low + high) / 2);
          const answer = subset.decide(query, rung);
          if (answer === undefined) {
            refused = rung;
          } else {
            accepted = rung;
            found = answer;
          }
        }
        if (accepted <= refused + 1) return found;
        if (found !== undefined && accepted <= rungs.bottom) {
          const cluster = subset.clusterOf(found, rungs);
          // Only distances so small that rounding breaks the triangle inequality can join every item.
          if (cluster.items.length >= subset.items.length) return found;
          subset = cluster;
          continue;
        }
      }
      subset = subset.representatives();
      // The item found may not be a representative.
      accepted = Infinity;
      found = undefined;
    }
    return subset.items[0];
  }
}
