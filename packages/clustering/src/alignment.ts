// A matching that is tight everywhere. The Fréchet matching is tight only at its worst place, which is no use for a mean.
import { type Curve, spend, squaredDistance, vertexCount } from '@frechet-search/geometry';

/** For each vertex of one curve, the first and the last vertex of another that it is matched with. */
export interface Alignment {
  readonly firsts: Int32Array;
  readonly lasts: Int32Array;
  /** The mean gap. */
  readonly cost: number;
}

/** Curves with fewer vertices are aligned in full. */
const SMALL = 32;
/** A finer alignment may stray this many vertices from the coarser one. */
const BAND = 4;

/**
 * The matching of vertices with the least sum of gaps, which is dynamic time warping. The vertices should be evenly
 * spaced. It is sought near that of curves with half as many, as in Salvador and Chan's FastDTW, so the time is linear.
 */
export function align(a: Curve, b: Curve): Alignment {
  const [rows, columns] = [vertexCount(a), vertexCount(b)];
  const [lows, highs] = [new Int32Array(rows), new Int32Array(rows).fill(columns - 1)];
  if (Math.min(rows, columns) > SMALL) {
    const { firsts, lasts } = align(halved(a), halved(b));
    for (let row = 0; row < rows; row++) {
      lows[row] = Math.max(0, 2 * firsts[Math.max(0, row - BAND) >> 1] - BAND);
      highs[row] = Math.min(columns - 1, 2 * lasts[Math.min(rows - 1, row + BAND) >> 1] + 1 + BAND);
    }
  }
  return alignWithin(a, b, lows, highs);
}

function halved({ dimension, coordinates }: Curve): Curve {
  const half = new Float64Array(Math.ceil(coordinates.length / dimension / 2) * dimension);
  for (let at = 0; at < half.length; at++) half[at] = coordinates[2 * at - (at % dimension)];
  return { dimension, coordinates: half };
}

/** The best alignment that keeps each vertex of `a` between its low and its high vertex of `b`. */
function alignWithin(a: Curve, b: Curve, lows: Int32Array, highs: Int32Array): Alignment {
  const { dimension } = a;
  const rows = lows.length;
  // The sum for a row and a column is at the row's offset plus the column.
  const offsets = new Int32Array(rows);
  let cells = 0;
  for (let row = 0; row < rows; cells += highs[row] - lows[row++] + 1) offsets[row] = cells - lows[row];
  spend(cells);
  const sums = new Float64Array(cells);
  const sumAt = (row: number, column: number) =>
    row >= 0 && column >= lows[row] && column <= highs[row] ? sums[offsets[row] + column] : Infinity;
  for (let row = 0; row < rows; row++) {
    for (let column = lows[row]; column <= highs[row]; column++) {
      const gap = squaredDistance(a.coordinates, row * dimension, b.coordinates, column * dimension, dimension);
      const before = Math.min(sumAt(row - 1, column - 1), sumAt(row - 1, column), sumAt(row, column - 1));
      sums[offsets[row] + column] = Math.sqrt(gap) + (row + column > 0 ? before : 0);
    }
  }

  const [firsts, lasts] = [new Int32Array(rows), new Int32Array(rows)];
  let steps = 0;
  for (let row = rows - 1, column = highs[row]; row >= 0; steps++) {
    firsts[row] = column;
    lasts[row] = Math.max(lasts[row], column);
    const both = sumAt(row - 1, column - 1);
    const up = sumAt(row - 1, column);
    const left = sumAt(row, column - 1);
    if (both <= up || left < up) column--;
    if (both <= left || up <= left) row--;
  }
  return { firsts, lasts, cost: sums[cells - 1] / steps };
}
