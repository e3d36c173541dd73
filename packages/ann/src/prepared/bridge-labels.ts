import type { Cell, Grid } from '@frechet-search/grid';

/** Writes a bridge's two cells as one number: the digits say how far each is from the cell pair that it belongs to. */
export class BridgeLabels {
  /** By constraint 3(b), no cell is more indices than this from its pair's. */
  readonly farthest: number;
  /** How many values the digits of one cell can have. */
  readonly perCell: number;
  private readonly base: number;
  private readonly dimension: number;

  constructor({ dimension, width }: Grid, radius: number) {
    this.dimension = dimension;
    this.farthest = Math.floor(radius / width) + 1;
    this.base = 2 * this.farthest + 1;
    this.perCell = this.base ** dimension;
  }

  /** The digits of a bridge's cell, beside the pair's cell `near`. */
  digitsOf(cell: Cell, near: Cell): number {
    return cell.reduceRight((digits, index, axis) => digits * this.base + index - near[axis] + this.farthest, 0);
  }

  /** The label of a bridge, from the digits of its cells. */
  labelOf(from: number, to: number): number {
    return from + this.perCell * to;
  }

  /** Writes the indices of a bridge's cells, which joins the pairs' cells at `cells[last]` and at `cells[first]`. */
  read(label: number, cells: Float64Array, last: number, first: number, into: Float64Array): void {
    const { base, dimension, farthest } = this;
    for (let digit = 0; digit < 2 * dimension; digit++, label = (label / base) | 0)
      into[digit] = cells[digit < dimension ? last + digit : first + digit - dimension] + (label % base) - farthest;
  }
}
