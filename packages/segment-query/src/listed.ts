import { type BoxTree, leafStart } from '@frechet-search/geometry';
import { type ListedCells, UNLISTED } from '@frechet-search/grid';

/** A tree of 2^31 strips is not this deep. */
const MOST_DEPTH = 32;

/**
 * Exact shooting at cells that are listed, in any dimension. It reads no curve and allocates nothing. For that, points
 * are in units of a cell's width, and no fraction passes between methods: V8 would box it.
 */
export class ListedShooter {
  private readonly dimension: number;
  private readonly open = new Int32Array(MOST_DEPTH);
  /** The segment's start, and the way from there to its end. */
  private readonly origin: Float64Array;
  private readonly along: Float64Array;
  /** The position at which the last box that was tested is entered, and that of the best hit so far. */
  private readonly positions = new Float64Array(2);

  constructor(private readonly cells: ListedCells) {
    this.dimension = cells.grid.dimension;
    this.origin = new Float64Array(this.dimension);
    this.along = new Float64Array(this.dimension);
  }

  /**
   * Finds the first listed cell on the segment from `line[start]`, which is in none, to `line[end]`. Writes it at
   * `into[at]`, and returns its number, or `UNLISTED` if there is none. The cell has a side to an unlisted one.
   */
  shoot(line: Float64Array, start: number, end: number, into: Float64Array, at: number): number {
    const { dimension, origin, along, cells, positions } = this;
    if (!cells.tree) return UNLISTED;
    for (let axis = 0; axis < dimension; axis++) {
      origin[axis] = line[start + axis];
      along[axis] = line[end + axis] - line[start + axis];
    }
    const strip = this.firstStrip(cells.tree);
    const { entries } = cells.tree;
    for (let axis = 0; axis < dimension; axis++) {
      if (strip < 0) {
        // Rounding can miss a strip that the segment just ends in.
        into[at + axis] = Math.floor(line[end + axis]);
      } else {
        const index = Math.floor(origin[axis] + positions[1] * along[axis]);
        into[at + axis] = Math.max(entries[strip + axis], Math.min(entries[strip + dimension + axis] - 1, index));
      }
    }
    return this.backToRim(into, at);
  }

  /** Where the box of the first strip on the segment is in the tree's entries, or -1. */
  private firstStrip(tree: BoxTree): number {
    const { open, positions } = this;
    const { boxes, entries, leaves, stride } = tree;
    let strip = -1;
    positions[1] = 1;
    open[0] = 1;
    for (let depth = 1; depth > 0;) {
      const node = open[--depth];
      if (!this.enters(boxes, node * stride)) continue;
      if (node < leaves) {
        const nearer = this.nearerChild(boxes, 2 * node);
        open[depth++] = nearer ^ 1;
        open[depth++] = nearer;
        continue;
      }
      for (let place = leafStart(tree, node), end = leafStart(tree, node + 1); place < end; place++) {
        if (!this.enters(entries, place * stride)) continue;
        strip = place * stride;
        positions[1] = positions[0];
      }
    }
    return strip;
  }

  /** Whether the segment enters a box no later than its best hit. */
  private enters(boxes: Float64Array, at: number): boolean {
    const { dimension, origin, along, positions } = this;
    let entry = 0;
    let exit = positions[1];
    for (let axis = 0; axis < dimension; axis++) {
      const below = boxes[at + axis] - origin[axis];
      const above = boxes[at + dimension + axis] - origin[axis];
      const speed = along[axis];
      if (speed === 0) {
        if (below > 0 || above <= 0) return false;
      } else {
        entry = Math.max(entry, (speed > 0 ? below : above) / speed);
        exit = Math.min(exit, (speed > 0 ? above : below) / speed);
      }
    }
    positions[0] = entry;
    return entry <= exit;
  }

  /** Of the nodes `left` and `left + 1`, the one whose middle comes first along the segment. */
  private nearerChild(boxes: Float64Array, left: number): number {
    const { dimension, along } = this;
    const at = 2 * dimension * left;
    let lead = 0;
    for (let side = 0; side < 2 * dimension; side++)
      lead += (boxes[at + 2 * dimension + side] - boxes[at + side]) * along[side % dimension];
    return lead >= 0 ? left : left + 1;
  }

  /**
   * Steps back along the segment while the cell before is listed too, as it can be where the segment passes through a
   * corner. Whoever lists the possible answers may then leave out all inner cells. Returns the cell's number.
   */
  private backToRim(cell: Float64Array, at: number): number {
    const { dimension, origin, along, cells } = this;
    for (let number = cells.numberOf(cell, at); number !== UNLISTED;) {
      let crossed = -1;
      let latest = -Infinity;
      for (let axis = 0; axis < dimension; axis++) {
        const index = cell[at + axis];
        if (index === Math.floor(origin[axis])) continue;
        const position = Math.abs(((index > origin[axis] ? index : index + 1) - origin[axis]) / along[axis]);
        if (position <= latest) continue;
        latest = position;
        crossed = axis;
      }
      if (crossed < 0) return number;
      const step = cell[at + crossed] > origin[crossed] ? 1 : -1;
      cell[at + crossed] -= step;
      const before = cells.numberOf(cell, at);
      if (before === UNLISTED) {
        cell[at + crossed] += step;
        return number;
      }
      number = before;
    }
    return UNLISTED;
  }
}
