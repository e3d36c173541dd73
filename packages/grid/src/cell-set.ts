import type { PieceIndex } from '@frechet-search/geometry';
import { type Cell, Grid } from './grid.js';

/** This many stored vertices are remembered for having been near a cell: enough for all the vertices of a sketch. */
const WITNESSES = 16;

/** The reduction asks about the same query at radius after radius, and the same vertices answer most of the time. */
class Witnesses {
  readonly points: Float64Array;
  count = 0;

  constructor(
    readonly dimension: number,
    readonly removals: number,
  ) {
    this.points = new Float64Array(WITNESSES * dimension);
  }

  add(coordinates: Float64Array, at: number) {
    const to = (this.count++ % WITNESSES) * this.dimension;
    for (let axis = 0; axis < this.dimension; axis++) this.points[to + axis] = coordinates[at + axis];
  }
}

const witnessesByIndex = /* @__PURE__ */ new WeakMap<PieceIndex, Witnesses>();

function witnessesOf(pieces: PieceIndex): Witnesses {
  const known = witnessesByIndex.get(pieces);
  if (known?.removals === pieces.removals) return known;
  const witnesses = new Witnesses(pieces.dimension, pieces.removals);
  witnessesByIndex.set(pieces, witnesses);
  return witnesses;
}

/** The cells within `reach` of a stored vertex. They are never listed: the piece index answers for any grid and reach. */
export class CellSet {
  private readonly box: Float64Array;

  constructor(
    readonly pieces: PieceIndex,
    readonly grid: Grid,
    readonly reach: number,
  ) {
    this.box = new Float64Array(2 * grid.dimension);
  }

  /** Whether a cell is in the set. */
  has(cell: Cell): boolean {
    const { grid, box, reach } = this;
    const { dimension, width } = grid;
    const witnesses = witnessesOf(this.pieces);
    for (let at = Math.min(witnesses.count, WITNESSES) * dimension; (at -= dimension) >= 0;) {
      if (grid.isNear(cell, witnesses.points, at, reach)) return true;
    }
    for (let axis = 0; axis < dimension; axis++) {
      box[axis] = cell[axis] * width;
      box[dimension + axis] = (cell[axis] + 1) * width;
    }
    return this.pieces.near(box, reach, (coordinates, first, last) => {
      // The nearest vertex makes the best witness for smaller radii.
      let nearest = first;
      let least = Infinity;
      for (let at = first; at <= last; at += dimension) {
        let sum = 0;
        for (let axis = 0; axis < dimension; axis++) {
          const below = box[axis] - coordinates[at + axis];
          const above = coordinates[at + axis] - box[dimension + axis];
          const twice = below + Math.abs(below) + (above + Math.abs(above));
          sum += twice * twice;
        }
        if (sum >= least) continue;
        least = sum;
        nearest = at;
      }
      if (!grid.isNear(cell, coordinates, nearest, reach)) return false;
      witnesses.add(coordinates, nearest);
      return true;
    });
  }

  /** Point location: the cell that holds the point at `points[at]`, if that cell is in the set. */
  locate(points: Float64Array, at = 0): Cell | undefined {
    const cell = this.grid.locate(points, at);
    return this.has(cell) ? cell : undefined;
  }
}

/** The paper's δ and ε: the radius of a query, and the diagonal of a cell as a share of it. */
export interface Scale {
  readonly radius: number;
  readonly fineness: number;
}

const cellsWithin = (pieces: PieceIndex, { radius, fineness }: Scale, reach: number) =>
  new CellSet(pieces, new Grid(pieces.dimension, fineness * radius), reach);

/** G1, the cells within δ of a stored vertex: wherever a query can be when it is matched to one. */
export function vertexCells(pieces: PieceIndex, scale: Scale): CellSet {
  return cellsWithin(pieces, scale, scale.radius);
}

/** G2, the cells within (2 + ε)δ + λ of a stored vertex, for an oracle of slack λ: the stand-ins of stored edges. */
export function edgeCells(pieces: PieceIndex, scale: Scale, slack: number): CellSet {
  return cellsWithin(pieces, scale, (2 + scale.fineness) * scale.radius + slack);
}

/** G3, the cells within (1 + 6ε)δ of a stored vertex: those that Section 4's oracle aims at. */
export function aimCells(pieces: PieceIndex, scale: Scale): CellSet {
  return cellsWithin(pieces, scale, (1 + 6 * scale.fineness) * scale.radius);
}
