import type { Scale } from '@frechet-search/grid';
import { APPROXIMATE_SLACK } from '@frechet-search/segment-query';

/** One of the paper's structures: Section 2's coarse encodings, or Section 3's surrogate curves. */
export type PaperMethod = 'encoding' | 'surrogate';

/** What each structure's factor approaches as epsilon shrinks. */
export const BASE_FACTOR: Readonly<Record<PaperMethod, number>> = { encoding: 1, surrogate: 3 };

/** The epsilon of a query that gives none. */
export const DEFAULT_EPSILON = 0.1;

/** Up to this many dimensions a lazy query uses the exact oracle, and above it Section 4's. */
export const EXACT_DIMENSIONS = 3;

/** Shares of epsilon set aside for rounding, and for simplifying a long query. */
const ROUNDING_SHARE = 1 / 200;
const SIMPLIFYING_SHARE = 1 / 12;

/** The paper needs its ε below 0.5. */
const COARSEST = 0.45;

/** The arithmetic on a grid may be off by this share of the largest coordinate, for each axis. */
const ROUNDING = 32 * Number.EPSILON;

/** Squares of radii must be normal doubles. */
const RADII = [1e-130, 1e150];

/** The numbers that one (κ, δ) query runs on. `radius` is the paper's δ, a little above the caller's. */
export interface Constants extends Scale {
  /** How far a cell's corner can be from the query's edge, over δ: s = ε + λ/δ, which is 12ε in the paper. */
  readonly drift: number;
  /** How far the query may be moved by simplifying it. */
  readonly simplification: number;
  /** How much rounding the guarantee can bear. */
  readonly margin: number;
}

/**
 * Spends `epsilon`. The structures promise (base + 2s)δ. Moving the query by m, through rounding or simplifying, takes
 * δ = radius + m to miss nothing and adds m to the answer, so s solves (base + 2s)(radius + m) + m = κ × radius.
 */
export function constantsFor(
  method: PaperMethod,
  epsilon: number,
  radius: number,
  { exactShots, simplify }: { exactShots: boolean; simplify: boolean },
): Constants {
  const base = BASE_FACTOR[method];
  const margin = ROUNDING_SHARE * Math.min(epsilon, 1);
  const simplification = simplify ? SIMPLIFYING_SHARE * Math.min(epsilon, 1) : 0;
  const moved = margin + simplification;
  const diagonals = exactShots ? 1 : 1 + APPROXIMATE_SLACK;
  const fineness = Math.min(COARSEST, (epsilon - (base + 1) * moved) / (1 + moved) / 2 / diagonals);
  return {
    radius: radius * (1 + moved),
    fineness,
    drift: fineness * diagonals,
    simplification: simplification * radius,
    margin: margin * radius,
  };
}

/** Whether doubles can hold the grid, for coordinates up to `magnitude`. */
export function fitsDoubles({ radius, margin }: Constants, dimension: number, magnitude: number): boolean {
  return radius > RADII[0] && radius < RADII[1] && margin > ROUNDING * dimension * (magnitude + radius);
}
