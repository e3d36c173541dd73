import { forSeeds } from '@frechet-search/test-kit';
import library from 'geographiclib-geodesic';
import { expect, it } from 'vitest';
import { geodesicBetween } from './index.js';

const metres = ([x1, y1], [x2, y2]) => library.Geodesic.WGS84.Inverse(y1, x1, y2, x2).s12;

it('agrees with GeographicLib, also at the poles, along the equator and meridians, and near antipodes', () => {
  forSeeds(6000, (random) => {
    const hair = () => random.pick([0, 0, 1e-12, 1e-7, 1e-3, 1]) * random.between(-1, 1);
    const clamp = (latitude) => Math.max(-90, Math.min(90, latitude));
    const a = [
      random.pick([0, 180, random.between(-400, 400)]),
      clamp(random.pick([0, 90, -90, random.between(-90, 90), random.between(-90, 90)]) + hair()),
    ];
    const b = [
      a[0] + random.pick([0, 180, random.between(-180, 180)]) + hair(),
      clamp(random.pick([a[1], -a[1], 0, random.between(-90, 90)]) + hair()),
    ];
    const { length, pointAt } = geodesicBetween(...a, ...b);
    const share = random.pick([0, 1, random.next()]);
    // A point whose distances to the ends add up to the whole is on a shortest way, even where there are several.
    const errors = [
      metres(a, b) - length,
      metres(a, pointAt(share)) - share * length,
      metres(pointAt(share), b) - (1 - share) * length,
    ];
    expect(Math.max(...errors.map(Math.abs)), `${a} to ${b}`).toBeLessThan(1e-3);
  });
});
