import { toCurve } from '@frechet-search/geometry';
import { Grid, ListedCells, UNLISTED } from '@frechet-search/grid';
import { forSeeds } from '@frechet-search/test-kit';
import { expect, it } from 'vitest';
import { ListedShooter } from './index.js';

/** The first position at which a segment is in a cell that is grown by `margin`. */
function entry(cell, start, end, margin) {
  const spans = start.map((x, axis) => [-margin, 1 + margin].map((side) => (cell[axis] + side - x) / (end[axis] - x)));
  const first = Math.max(0, ...spans.map((span) => Math.min(...span)));
  return first <= Math.min(1, ...spans.map((span) => Math.max(...span))) ? first : Infinity;
}

it.each([1, 2, 3, 4])('finds the first listed cell, on the rim, in %i dimensions', (dimension) => {
  const seen = { hits: 0, misses: 0 };
  forSeeds(15, (random) => {
    const size = [0, 150, 20, 7, 4][dimension];
    const cells = new ListedCells(
      new Grid(dimension, Math.sqrt(dimension)),
      [toCurve(random.scatter(dimension, 20, size))],
      1.3,
    );
    const all = [];
    cells.forEachIn(
      Array(dimension).fill(-999),
      Array(dimension).fill(999),
      (cell, number) => (all[number] = [...cell]),
    );
    const shooter = new ListedShooter(cells);
    for (let shot = 0; shot < 40; shot++) {
      // Whole coordinates send the segment through corners and along sides.
      const snap = random.pick([(x) => x, (x) => Math.round(x) + 0]);
      const [start, end] = random.scatter(dimension, 2, size).map((point) => point.map(snap));
      if (cells.has(start.map(Math.floor))) continue;
      const found = new Float64Array(dimension);
      const number = shooter.shoot(Float64Array.of(...start, ...end), 0, dimension, found, 0);
      const first = all.reduce((least, cell) => Math.min(least, entry(cell, start, end, -1e-9)), Infinity);
      seen[number === UNLISTED ? 'misses' : 'hits']++;
      if (number === UNLISTED) {
        expect(first).toBe(Infinity);
        continue;
      }
      const cell = all[number];
      expect([...found].map((index) => index + 0)).toEqual(cell);
      expect(entry(cell, start, end, 1e-9)).toBeLessThanOrEqual(Math.min(first, 1));
      expect(cell.some((index, axis) => [-1, 1].some((step) => !cells.has(cell.with(axis, index + step))))).toBe(true);
    }
  });
  expect(Math.min(seen.hits, seen.misses)).toBeGreaterThan(10);
});
