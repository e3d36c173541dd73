import type { Random } from '@frechet-search/test-kit';

export type Point = readonly number[];

export interface Space {
  readonly name: string;
  distance(a: Point, b: Point): number;
  /** Distances between the points drawn run from 10^-decades to 10^decades. */
  draw(random: Random, decades: number): Point;
}

const magnitude = (random: Random, decades: number) => 10 ** random.between(-decades, decades);

export const line: Space = {
  name: 'the line',
  distance: (a, b) => Math.abs(a[0] - b[0]),
  draw: (random, decades) => [random.pick([-1, 1]) * magnitude(random, decades)],
};

/** A point is a spoke and a length along it. Every trip between spokes passes the hub. */
const railway: Space = {
  name: 'spokes round a hub',
  distance: (a, b) => (a[0] === b[0] ? Math.abs(a[1] - b[1]) : a[1] + b[1]),
  draw: (random, decades) => [random.integer(0, 20), magnitude(random, decades)],
};

/** A point has 0 or a fixed weight at each level, so the first level that differs sets the distance. */
const tree: Space = {
  name: 'an ultrametric tree',
  distance: (a, b) => a.reduce((most, value, level) => Math.max(most, Math.abs(value - b[level])), 0),
  draw: (random, decades) =>
    Array.from({ length: 13 }, (_, level) => (random.next() < 0.25 ? 10 ** (decades * (1 - level / 6)) : 0)),
};

export const spaces = [line, railway, tree];
