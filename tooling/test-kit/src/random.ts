/** A curve as one coordinate array for each point. */
export type Points = number[][];

/** A seeded source of numbers and curves. The same seed gives the same sequence everywhere. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = seed >>> 0;
  }

  /** Uniform in [0, 1): a Weyl sequence through an integer hash. */
  next(): number {
    this.state = (this.state + 0x9e3779b9) >>> 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  between(low: number, high: number): number {
    return low + (high - low) * this.next();
  }

  /** Both ends included. */
  integer(low: number, high: number): number {
    return Math.floor(this.between(low, high + 1));
  }

  /** Standard normal. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(1 - this.next())) * Math.cos(2 * Math.PI * this.next());
  }

  pick<T>(items: readonly T[]): T {
    return items[this.integer(0, items.length - 1)];
  }

  /** Uniform in the cube from -size to size. */
  point(dimension: number, size: number): number[] {
    return Array.from({ length: dimension }, () => this.between(-size, size));
  }

  /** Independent points: long edges that cross each other. */
  scatter(dimension: number, vertices: number, size = 10): Points {
    return Array.from({ length: vertices }, () => this.point(dimension, size));
  }

  /** Points of a small integer lattice: repeated vertices, backtracking and exact ties. */
  lattice(dimension: number, vertices: number): Points {
    return this.scatter(dimension, vertices, 2.5).map((point) => point.map((value) => Math.round(value) + 0));
  }

  /** A walk whose velocity keeps the share `inertia` of itself at each step. */
  walk(dimension: number, vertices: number, inertia = 0.8): Points {
    let position = this.point(dimension, 10);
    let velocity = this.point(dimension, 1);
    return Array.from({ length: vertices }, () => {
      velocity = velocity.map((value) => inertia * value + 0.4 * this.normal());
      return (position = position.map((value, axis) => value + velocity[axis]));
    });
  }

  /** A curve of any of the kinds above, with up to `most` vertices, and now and then closed. */
  curve(dimension: number, most: number): Points {
    const vertices = this.integer(1, most);
    const kind = this.pick(['scatter', 'lattice', 'walk', 'walk'] as const);
    const points = this[kind](dimension, vertices);
    return this.next() < 0.1 ? [...points, points[0]] : points;
  }

  /** A copy with every coordinate moved by up to `amount`. */
  jitter(points: Points, amount: number): Points {
    return points.map((point) => point.map((value) => value + this.between(-amount, amount)));
  }
}

/** Runs `check` once for each seed from 1 to `runs`, and names the seed in a failure. */
export function forSeeds(runs: number, check: (random: Random) => void): void {
  for (let seed = 1; seed <= runs; seed++) {
    try {
      check(new Random(seed * 7919));
    } catch (error) {
      if (error instanceof Error) error.message = `Seed ${seed}: ${error.message}`;
      throw error;
    }
  }
}
