import { toCurve, toPoints } from '@frechet-search/geometry';
import { forSeeds, referenceDistance } from '@frechet-search/test-kit';
import { expect, it } from 'vitest';
import { simplifyTo } from './index.js';

it('finds the corners of a noisy way', () => {
  forSeeds(10, (random) => {
    const corners = [
      [0, 0],
      [100, 0],
      [100, 80],
      [20, 80],
      [20, 30],
    ];
    const along = ([x, y], [u, v]) =>
      Array.from({ length: 20 }, (_, at) => [x + ((u - x) * at) / 20, y + ((v - y) * at) / 20]);
    const points = random.jitter([...corners.slice(1).flatMap((to, at) => along(corners[at], to)), corners[4]], 0.5);
    const simple = toPoints(simplifyTo(toCurve(points), 5));
    expect([simple.length, simple[0], simple.at(-1)]).toEqual([5, points[0], points.at(-1)]);
    expect(referenceDistance(simple, corners)).toBeLessThan(1);
  });
});

it('keeps to the count for any curve', () => {
  forSeeds(50, (random) => {
    const [points, most] = [random.curve(random.integer(1, 3), 400), random.pick([2, 3, 10, 150])];
    const simple = toPoints(simplifyTo(toCurve(points), most));
    expect(simple.length).toBeLessThanOrEqual(most);
    expect(points).toEqual(expect.arrayContaining(simple));
  });
});
