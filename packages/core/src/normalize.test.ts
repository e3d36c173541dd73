import { between, forSeeds, pointDistance, referenceDistance } from '@frechet-search/test-kit';
import { describe, expect, it } from 'vitest';
import { CurveIndex, frechetDistance } from './index.js';

/** Normalizes by summing over many short pieces. */
function byQuadrature(points, normalize) {
  const pieces = points.slice(1).flatMap((end, at) =>
    Array.from({ length: 400 }, (_, k) => ({
      point: between(points[at], end, (k + 0.5) / 400),
      weight: pointDistance(points[at], end),
    })),
  );
  const mean = (value) =>
    pieces.reduce((sum, { point, weight }) => sum + weight * value(point), 0) /
    pieces.reduce((sum, { weight }) => sum + weight, 0);
  const center = points[0].map((_, axis) => mean((point) => point[axis]));
  const size = normalize === 'shape' ? Math.sqrt(mean((point) => pointDistance(point, center) ** 2)) : 1;
  return points.map((point) => point.map((value, axis) => (value - center[axis]) / size));
}

describe.each(['position', 'shape'])('normalize: %s', (normalize) => {
  it('measures the curves as an integral over their length places them, by every method and metric', () => {
    forSeeds(30, (random) => {
      const dimension = random.integer(1, 4);
      const [query, ...shapes] = Array.from({ length: 6 }, () => random.scatter(dimension, random.integer(2, 6)));
      const index = CurveIndex.from(
        shapes.map((points, at) => ({ id: `${at}`, points })),
        { normalize },
      );
      const options = {
        metric: random.pick(['continuous', 'discrete']),
        direction: random.pick(['forward', 'either']),
      };
      const distances = (how) =>
        shapes.map((points) => referenceDistance(byQuadrature(query, normalize), byQuadrature(points, normalize), how));
      const wanted = distances(options);
      for (const { id, distance } of index.nearest(query, { ...options, k: 5 })) {
        expect(distance).toBeCloseTo(wanted[id], 3);
        expect(frechetDistance(query, shapes[id], { ...options, normalize })).toBeCloseTo(wanted[id], 3);
        expect(index.get(id).points).toEqual(shapes[id]);
      }
      const plain = distances({});
      expect(plain[index.nearest(query, { method: 'encoding' })[0].id]).toBeLessThan(1.1 * Math.min(...plain) + 1e-3);
      expect(plain[index.nearest(query, { method: 'surrogate' })[0].id]).toBeLessThan(3.1 * Math.min(...plain) + 1e-3);
    });
  });

  it('finds a copy that was drawn elsewhere and sampled unevenly', () => {
    forSeeds(30, (random) => {
      const points = random.scatter(2, 5);
      const scale = normalize === 'shape' ? random.pick([1e-120, 7, 1e120]) : 1;
      const crowded = [
        ...Array.from({ length: 50 }, (_, at) => between(points[0], points[1], at / 500)),
        ...points.slice(1),
      ];
      expect(
        frechetDistance(
          points,
          crowded.map(([x, y]) => [scale * (x + 300), scale * (y - 40)]),
          { normalize },
        ),
      ).toBeLessThan(1e-11);
    });
  });

  it('puts every curve with no length at the origin', () => {
    expect(
      frechetDistance(
        [[3, 4]],
        [
          [9, 9],
          [9, 9],
        ],
        { normalize },
      ),
    ).toBe(0);
  });
});
