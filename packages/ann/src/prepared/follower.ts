// What the two structures have in common when their keys are listed: a curve follows a key, one cell after another.
import type { Cell, Grid } from '@frechet-search/grid';
import type { Course } from './course.js';

/** A cell of G1 that may be part of a key. */
export interface Mark {
  readonly cell: Cell;
  readonly center: Float64Array;
  /** Whether it has a side to a cell outside G1. Only there can a query leave G1, or come back. */
  readonly isRim: boolean;
}

/** How far one curve has followed the start of a key. */
export interface Progress {
  readonly course: Course;
  /** Where on the curve it may be by now, in the follower's own terms. The first number is the earliest edge. */
  readonly places: readonly number[];
}

/** In place of a bridge's label, for a cell pair that has none. */
export const NO_BRIDGE = -1;

/** One structure's test of whether a key stores a curve. A method gives nothing where the curve cannot follow. */
export interface Follower<State extends Progress = Progress> {
  /** How far from a curve the center of a cell in its keys can be. */
  readonly reach: number;
  /** The largest turn of a curve that a query with one of its keys need not make. */
  readonly leeway: number;
  /** About how many bridges can join two cell pairs. It is 0 if keys have none, and so cannot pass over an edge. */
  readonly bridgeCount: number;
  /** Begins at the first cell of a key. */
  start(course: Course, first: Mark): State | undefined;
  /** Goes on from the last cell of one pair to the first of the next. */
  leap(progress: State, last: Mark, first: Mark): State | undefined;
  /** Goes on to the last cell of a pair, once for each bridge that can lead to the pair. */
  follow(
    progress: State,
    first: Mark,
    last: Mark,
    edgesLeft: number,
    then: (next: State, bridge: number) => void,
  ): void;
  /** Whether the key may end at this last cell. */
  ends(progress: State, last: Mark): boolean;
}

/** A cell of the set as a mark. */
export function markOf(cell: Cell, cells: { readonly grid: Grid; has(cell: Cell): boolean }): Mark {
  const isRim = cell.some(
    (index, axis) => !cells.has(cell.with(axis, index - 1)) || !cells.has(cell.with(axis, index + 1)),
  );
  return { cell, center: cells.grid.center(cell), isRim };
}

/**
 * How many query edges it takes, beside the pair's own, to start a pair at another cell than the last one ended at.
 * Two edges that meet inside G1 share that cell, and two that meet outside it end and start on its rim. Any other step
 * needs an edge between them that the key passes over.
 */
export function costOfLeap(last: Mark, first: Mark, { bridgeCount }: Follower): number {
  if (last.isRim && first.isRim) return 0;
  return bridgeCount > 0 ? 1 : Infinity;
}
