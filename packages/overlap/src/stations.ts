import { type Curve, InvalidOptionError, type Span, squaredDistance, vertexCount } from '@frechet-search/geometry';
import { Ruler } from './ruler.js';

/** Time and memory grow with a curve's length in radii. */
const MOST_STEPS = 2 ** 22;

/** The stations `from` to `to`, both included. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

/** Places along a curve, numbered from 0, at equal steps of at most one radius. Shared stretches start and end at them. */
export class Stations {
  readonly ruler: Ruler;
  /** The number of steps, which is also the number of the last station. */
  readonly steps: number;
  readonly stepLength: number;
  /** Each station's fractional vertex index. */
  readonly positions: Float64Array;
  #points: Float64Array | undefined;

  /** `gaps` are edges that have no length here, so that one step leads over each. */
  constructor(
    readonly curve: Curve,
    readonly radius: number,
    gaps?: readonly number[],
  ) {
    this.ruler = new Ruler(curve, radius, gaps);
    this.steps = Math.max(1, Math.ceil(this.ruler.total / radius));
    if (this.steps > MOST_STEPS) {
      const message = `radius is too small: a curve is ${this.steps} radii long, and the limit is ${MOST_STEPS}.`;
      throw new InvalidOptionError('INVALID_OPTION', 'radius', message);
    }
    this.stepLength = this.ruler.total / this.steps;
    this.positions = new Float64Array(this.steps + 1);
    for (let at = 1; at < this.steps; at++) this.positions[at] = this.ruler.positionAt(at * this.stepLength);
    this.positions[this.steps] = vertexCount(curve) - 1;
  }

  /** The stations' coordinates, end to end. */
  get points(): Float64Array {
    if (this.#points) return this.#points;
    const { dimension, coordinates } = this.curve;
    const points = new Float64Array(this.positions.length * dimension);
    this.positions.forEach((position, station) => {
      const before = Math.floor(position) * dimension;
      const after = Math.ceil(position) * dimension;
      for (let axis = 0; axis < dimension; axis++) {
        const value = coordinates[before + axis];
        points[station * dimension + axis] = value + (position % 1) * (coordinates[after + axis] - value);
      }
    });
    return (this.#points = points);
  }

  /** The fewest steps that make a length, and at least one. A curve that is just that long must not fail by rounding. */
  stepsIn(length: number): number {
    return this.stepLength > 0 ? Math.max(1, Math.ceil((length / this.stepLength) * (1 - 1e-12))) : Infinity;
  }

  /** The stretch of the curve between two stations. */
  spanOf({ from, to }: Range): Span {
    return [this.positions[from], this.positions[to]];
  }

  /** How far the curve gets from a station on its way to the next or the previous one. */
  swing(station: number, neighbour: number): number {
    const { points, positions } = this;
    const { dimension, coordinates } = this.curve;
    const at = station * dimension;
    const first = Math.ceil(positions[Math.min(station, neighbour)]);
    let most = squaredDistance(points, at, points, neighbour * dimension, dimension);
    for (let vertex = first; vertex < positions[Math.max(station, neighbour)]; vertex++)
      most = Math.max(most, squaredDistance(points, at, coordinates, vertex * dimension, dimension));
    return Math.sqrt(most);
  }
}
