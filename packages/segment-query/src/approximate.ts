import { NOWHERE, type PieceIndex, squaredDistance } from '@frechet-search/geometry';
import { type Cell, type Grid, sameLabel, type Scale, Trie, vertexCells } from '@frechet-search/grid';
import { type SegmentOracle, TOO_FAR } from './contract.js';
import { firstBall } from './first-ball.js';
import { edgeNear, type StoredEdge, vertexNear, vertexNearLine } from './neighbours.js';
import { pieceNear } from './packing.js';

/** The slack λ of {@link approximateOracle}, in diagonals of a cell. */
export const APPROXIMATE_SLACK = 11;

/** A cell from the table is within this many diagonals of the line that it was looked up for. */
const TABLE_SLACK = 5;

/**
 * The table shoots between stand-ins that are within √5/2 diagonals of the real segment, and G1 reaches one diagonal
 * beyond δ. Balls this many diagonals wider than δ therefore catch every cell that the real segment meets.
 */
const TABLE_MARGIN = 2.25;

const TABLE_BYTES = 2 ** 24;

/** What {@link approximateOracle} takes. */
export interface ApproximateOracleOptions {
  /** Holds the cell for each line, piece and γ. Oracles on one index may share it. Clear it when the index changes. */
  readonly table?: Trie<Cell | null>;
  /** Told which case of step 3 each query takes. */
  readonly onStep?: (step: '3a' | '3b' | '3c') => void;
}

/** The oracle of Section 4, with a slack of 11εδ. It lists no cells, so it runs in any dimension. */
export function approximateOracle(
  pieces: PieceIndex,
  scale: Scale,
  { table = new Trie(TABLE_BYTES), onStep }: ApproximateOracleOptions = {},
): SegmentOracle {
  return new ApproximateOracle(pieces, scale, table, onStep);
}

/** An end of the segment, and a stored edge within δ of it. */
interface End {
  readonly point: Float64Array;
  readonly edge: StoredEdge;
}

class ApproximateOracle implements SegmentOracle {
  readonly grid: Grid;
  readonly slack: number;

  constructor(
    private readonly pieces: PieceIndex,
    private readonly scale: Scale,
    private readonly table: Trie<Cell | null>,
    private readonly onStep: ApproximateOracleOptions['onStep'],
  ) {
    this.grid = vertexCells(pieces, scale).grid;
    this.slack = APPROXIMATE_SLACK * this.grid.diagonal;
  }

  shoot(line: Float64Array, start: number, end: number): Cell | null | typeof TOO_FAR {
    const { pieces, grid, scale } = this;
    const [from, to] = [start, end].map((at) => {
      const point = line.subarray(at, at + grid.dimension);
      const edge = edgeNear(pieces, point, scale.radius);
      return edge && { point, edge };
    });
    if (!from || !to) return TOO_FAR;

    // Steps 1 and 2. A line that meets G1 passes this near to a stored vertex; γ is its cell there, which is in G3.
    const reach = scale.radius + grid.diagonal;
    const atStart = vertexNear(pieces, from.point, reach);
    const near = atStart ? { vertex: atStart, foot: 0 } : vertexNearLine(pieces, from.point, to.point, reach);
    if (!near) return null;
    let aim = grid.locateAlong(line, start, end, near.foot);
    let nearAim = this.cellToward(near.vertex, grid.center(aim));
    const startCell = grid.locate(line, start);

    if (near.foot < 0 && !sameLabel(aim, startCell)) {
      // γ lies behind the start. Shooting back at it from the far end finds a γ on the segment, if G1 has one.
      this.onStep?.('3c');
      nearAim = this.lookUp(to, aim) ?? nearAim;
      const position = grid.enter(nearAim, line, start, end, TABLE_SLACK * grid.diagonal);
      if (position === NOWHERE) return this.ifNear(nearAim, line, start, end);
      aim = grid.locateAlong(line, start, end, position);
    }
    if (sameLabel(aim, startCell)) {
      this.onStep?.('3a');
      return nearAim;
    }
    this.onStep?.('3b');
    // With no cell of G1 on the way to γ, one near γ comes early enough. Either may lie past the segment's end.
    return this.ifNear(this.lookUp(from, aim) ?? nearAim, line, start, end);
  }

  /** The first cell on the way from an end to γ, c(γ, ξ), which depends only on the end's piece ξ of a packed line. */
  private lookUp({ point, edge }: End, aim: Cell): Cell | null {
    const { grid, scale, table } = this;
    const { dimension, diagonal } = grid;
    const piece = pieceNear(edge, point, diagonal);
    const key = [[scale.radius, scale.fineness, edge.owner, edge.start], piece.indices, aim];
    const known = table.get(key);
    if (known !== undefined) return known;

    const way = Float64Array.of(...piece.middle, ...grid.center(aim));
    const ball = firstBall(this.pieces, way, 0, dimension, scale.radius + TABLE_MARGIN * diagonal);
    const entry = ball && piece.middle.map((value, axis) => value + ball.entry * (way[dimension + axis] - value));
    const cell = ball && entry ? this.cellToward(ball.center, entry) : null;
    table.set(key, cell);
    return cell;
  }

  /** A cell of G1 on the way from a stored vertex to a point: half a diagonal inside δ, or at the point if nearer. */
  private cellToward(vertex: Float64Array, point: Float64Array): Cell {
    const { dimension, diagonal } = this.grid;
    const distance = Math.sqrt(squaredDistance(vertex, 0, point, 0, dimension));
    const share = Math.min(1, (this.scale.radius - diagonal / 2) / distance);
    return this.grid.locateAlong(Float64Array.of(...vertex, ...point), 0, dimension, share);
  }

  private ifNear(cell: Cell, line: Float64Array, start: number, end: number): Cell | null {
    return this.grid.enter(cell, line, start, end, this.slack) === NOWHERE ? null : cell;
  }
}
