/** A radius is rounded by up to 1e-13 of itself, which has to fit in the share of the slack left for rounding. */
const LEAST_SLACK = 1e-10;
/** Using less slack than allowed is always right, and keeps the radii near the data's own scale. */
const MOST_SLACK = 1e6;

/** Shares of log(1 + slack). The last 1/64 is left for rounding. */
const STEP_SHARE = 62 / 64;
const CLIMB_SHARE = 1 / 64;

/**
 * The radii that a decider may be asked about: rung i is step^i, for every integer i. They depend on the slack alone,
 * so they recur exactly between queries, and what one node has learnt about a rung holds in the next.
 */
export class Ladder {
  private readonly logStep: number;
  private readonly climbBudget: number;

  constructor(slack: number) {
    const budget = Math.log1p(Math.min(Math.max(slack, LEAST_SLACK), MOST_SLACK));
    this.logStep = STEP_SHARE * budget;
    this.climbBudget = CLIMB_SHARE * budget;
  }

  /**
   * Neither end of the doubles spoils the step. A "no" at a radius that underflowed puts the nearest item at the next
   * double or beyond, which is past the unrounded radius. After a "no" at the largest double, all items are equally far.
   */
  radius(rung: number): number {
    return Math.min(Math.exp(rung * this.logStep), Number.MAX_VALUE);
  }

  /** The highest rung at or under a radius. It is given by its logarithm, which cannot under- or overflow. */
  rungUnder(logRadius: number): number {
    return Math.floor(logRadius / this.logStep);
  }

  /** The lowest rung at or over a radius, given by its logarithm. */
  rungOver(logRadius: number): number {
    return Math.ceil(logRadius / this.logStep);
  }

  /**
   * The relative error allowed to a move into representatives that follows `climbs` earlier ones. The sum of
   * 1 / ((j + 1)(j + 2)) is 1, so the budget holds however many there are.
   */
  climbLoss(climbs: number): number {
    return this.climbBudget / ((climbs + 1) * (climbs + 2));
  }
}
