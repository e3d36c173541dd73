import { toCurve } from '@frechet-search/geometry';
import { forSeeds } from '@frechet-search/test-kit';
import { expect, it } from 'vitest';
import { Grid, ListedCells, UNLISTED } from './index.js';

const cube = (dimension, half) =>
  dimension === 0
    ? [[]]
    : cube(dimension - 1, half).flatMap((cell) =>
        Array.from({ length: 2 * half + 1 }, (_, at) => [...cell, at - half]),
      );

it.each([1, 2, 3])('numbers the cells near vertices in lexicographic order, in %i dimensions', (dimension) => {
  forSeeds(10, (random) => {
    const grid = new Grid(dimension, Math.sqrt(dimension));
    const curves = [random.scatter(dimension, 6, 7), random.scatter(dimension, 1, 7)];
    const reach = random.between(0.2, 2.5);
    const cells = new ListedCells(
      grid,
      curves.map((points) => toCurve(points)),
      reach,
    );
    const gap = (cell, point) => Math.hypot(...point.map((x, axis) => Math.max(cell[axis] - x, 0, x - cell[axis] - 1)));
    const all = cube(dimension, 11);
    const near = all.filter((cell) => curves.flat().some((point) => gap(cell, point) <= reach));
    expect(cells.count).toBe(near.length);
    expect(
      all.map((cell) => cells.numberOf(Float64Array.from(cell), 0)).filter((number) => number !== UNLISTED),
    ).toEqual([...near.keys()]);
    expect(near.every((cell) => cells.has(cell))).toBe(true);

    const visited = [];
    cells.forEachIn(
      Array(dimension).fill(-3),
      Array(dimension).fill(5),
      (cell, number) => (visited[number] = [...cell]),
    );
    expect(visited.filter(Boolean)).toEqual(near.filter((cell) => cell.every((index) => index >= -3 && index <= 5)));
  });
});
