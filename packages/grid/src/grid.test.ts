import { NOWHERE, PieceIndex, toCurve } from '@frechet-search/geometry';
import { between, forSeeds } from '@frechet-search/test-kit';
import { describe, expect, it } from 'vitest';
import { aimCells, edgeCells, Grid, vertexCells } from './index.js';

const distanceToCell = (grid, cell, point) =>
  Math.hypot(...point.map((x, k) => Math.max(cell[k] * grid.width - x, 0, x - (cell[k] + 1) * grid.width)));

describe.each([1, 2, 3, 12])('in %i dimensions', (dimension) => {
  it('locates a point in a cell that holds it, one diagonal wide', () => {
    forSeeds(100, (random) => {
      const grid = new Grid(dimension, random.between(0.1, 3));
      const point = random.point(dimension, 20);
      const cell = grid.locate(Float64Array.from(point));
      expect(distanceToCell(grid, cell, point)).toBeLessThan(1e-12);
      const [corner, center] = [grid.corner(cell), grid.center(cell)];
      expect(Math.hypot(...center.map((x, k) => x - corner[k]))).toBeCloseTo(grid.diagonal / 2, 10);
    });
  });

  it('finds where a segment first comes near a cell', () => {
    let entries = 0;
    forSeeds(300, (random) => {
      const grid = new Grid(dimension, 2);
      const [start, far] = random.pick([random.scatter(dimension, 2, 4), random.lattice(dimension, 2)]);
      const end = random.next() < 0.1 ? start : far;
      const [near] = random.jitter([between(start, end, random.between(-0.2, 1.2))], 2 / Math.sqrt(dimension));
      const cell = grid.locate(Float64Array.from(near));
      const slack = random.between(0.01, 1);
      const found = grid.enter(cell, Float64Array.from([...start, ...end]), 0, dimension, slack);
      const gapAt = (share) => distanceToCell(grid, cell, between(start, end, share));
      for (let share = 0; share <= 1 && share < found - 1e-9; share += 1 / 128) {
        expect(gapAt(share)).toBeGreaterThan(slack);
      }
      if (found === NOWHERE) return;
      entries++;
      expect(gapAt(found)).toBeLessThan(slack + 1e-9);
    });
    expect(entries).toBeGreaterThan(50);
  });

  it('holds in G1, G2 and G3 exactly the cells within their reach of a vertex', () => {
    const seen = new Set();
    forSeeds(30, (random) => {
      const curves = Array.from({ length: 20 }, () => random.curve(dimension, 50));
      const pieces = new PieceIndex(dimension);
      for (const points of curves) pieces.add(toCurve(points));
      pieces.remove(0);
      const scale = { radius: 0.2, fineness: 0.25 };
      const sets = [
        [vertexCells(pieces, scale), 0.2],
        [edgeCells(pieces, scale, 0.1), 0.55],
        [aimCells(pieces, scale), 0.5],
      ];
      for (let round = 0; round < 10; round++) {
        const [point] = random.jitter([random.pick(random.pick(curves))], random.next() / Math.sqrt(dimension));
        for (const [set, reach] of sets) {
          const cell = set.grid.locate(Float64Array.from(point));
          const inside = curves
            .slice(1)
            .some((curve) => curve.some((v) => distanceToCell(set.grid, cell, v) <= reach + 1e-14));
          expect(set.locate(Float64Array.from(point))).toEqual(inside ? cell : undefined);
          seen.add(inside);
        }
      }
    });
    expect(seen.size).toBe(2);
  });
});

it('refuses cells with no size', () => {
  expect(() => new Grid(2, 0)).toThrow(/diagonal must be finite and above 0, not 0/);
});
