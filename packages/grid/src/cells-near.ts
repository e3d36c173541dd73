// The cells near curves, for plain arrays of points.
import {
  type CurveInput,
  InvalidCurveError,
  PieceIndex,
  refuseOption,
  toCurve,
  toCurves,
} from '@frechet-search/geometry';
import { type CellSet, type Scale, vertexCells } from './cell-set.js';
import type { Cell } from './grid.js';

/** Squares of these radii fit in doubles, and a ball is few enough cells across to walk through. */
const RANGES = { radius: [1e-130, 1e150], fineness: [1e-6, 1] } as const;

/** Farther from the origin than this many cells, doubles cannot tell where in its cell a point is. */
const MOST_CELLS = 2 ** 40;

/** The grid cells within `radius` of a vertex of some curves. A cell's diagonal is `fineness * radius`. */
export class CellsNear {
  /** The length of a cell's side. Cell `[i, j]` has its lowest corner at `[i * width, j * width]`. */
  readonly width: number;
  /** The same cells, for points in flat arrays. */
  readonly cells: CellSet;

  /** Validates and copies the curves. */
  constructor(curves: readonly CurveInput[], scale: Scale) {
    checkScale(scale);
    const flat = toCurves(curves);
    const pieces = new PieceIndex(flat[0].dimension);
    for (const curve of flat) pieces.add(curve);
    this.cells = vertexCells(pieces, scale);
    this.width = this.cells.grid.width;
  }

  /** The cell that holds a point, if it is one of these. */
  locate(point: ArrayLike<number>): Cell | undefined {
    return this.cells.locate(this.read([point], 'the point'));
  }

  /** Validates points against the grid, and returns their coordinates end to end. `name` names them in errors. */
  read(points: CurveInput, name: string): Float64Array {
    const { coordinates } = toCurve(points, { name, dimension: this.cells.grid.dimension });
    if (coordinates.every((value) => Math.abs(value) <= MOST_CELLS * this.width)) return coordinates;
    const reason = `it is over ${MOST_CELLS} cells from the origin. Use a larger radius or fineness.`;
    throw new InvalidCurveError('INVALID_COORDINATE', name, reason);
  }
}

function checkScale(scale: Scale) {
  for (const name of ['radius', 'fineness'] as const) {
    const [least, most] = RANGES[name];
    const value: unknown = scale?.[name];
    if (typeof value === 'number' && value >= least && value <= most) continue;
    refuseOption(name, `a number from ${least} to ${most}`, value);
  }
}
