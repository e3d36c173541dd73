import { type PieceIndex, ROUND, spend } from '@frechet-search/geometry';
import { type Cell, type CellSet, type Grid, sameLabel, type Scale, vertexCells } from '@frechet-search/grid';
import type { SegmentOracle } from './contract.js';
import { firstBall } from './first-ball.js';

/** Exact shooting, with no slack. It walks cell by cell near stored vertices, so it suits up to three dimensions. Make a new one when the index changes. */
export function exactOracle(pieces: PieceIndex, scale: Scale): SegmentOracle {
  return new ExactOracle(vertexCells(pieces, scale));
}

class ExactOracle implements SegmentOracle {
  readonly slack = 0;
  readonly grid: Grid;
  private lastStart: Cell = [];
  private lastStartIsIn = false;

  constructor(private readonly cells: CellSet) {
    this.grid = cells.grid;
  }

  shoot(line: Float64Array, start: number, end: number): Cell | null {
    const { grid, cells } = this;
    const first = grid.locate(line, start);
    // Two edges of a query start from each vertex, one after the other.
    if (!sameLabel(first, this.lastStart)) this.lastStartIsIn = cells.has((this.lastStart = first));
    if (this.lastStartIsIn) return first;

    // Every cell of G1 lies within this ball round a stored vertex, so the walk may jump from ball to ball.
    const radius = cells.reach + grid.diagonal;
    let cell = [...first];
    for (let position = grid.advance(cell, line, start, end); position <= 1;) {
      spend(ROUND);
      const ball = firstBall(cells.pieces, line, start, end, radius, position);
      if (!ball) return null;
      const next = grid.locateAlong(line, start, end, ball.entry);
      // Rounding must never take the walk back, or it might not end.
      cell = cell.map((index, axis) =>
        (line[end + axis] > line[start + axis] ? Math.max : Math.min)(index, next[axis]),
      );
      do {
        if (grid.isNear(cell, ball.center, 0, cells.reach) || cells.has(cell)) return cell;
        position = grid.advance(cell, line, start, end);
      } while (position <= ball.exit);
    }
    return null;
  }
}
