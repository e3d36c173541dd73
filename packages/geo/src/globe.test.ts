import { toCurve, toPoints } from '@frechet-search/geometry';
import { forSeeds, pointDistance } from '@frechet-search/test-kit';
import geodesic from 'geographiclib-geodesic';
import { expect, it } from 'vitest';
import { chordFactor, chordToMetres, Globe, metresToChord } from './index.js';

const { WGS84 } = geodesic.Geodesic;
const place = (random) => [
  random.pick([180, -180, random.between(-180, 180)]),
  random.pick([90, -90, 0, random.between(-90, 90), random.between(-90, 90)]),
];
const lifted = (globe, points, options) => toPoints(globe.lift(toCurve(points), options));

it('puts the axes of WGS84 where they belong', () => {
  const [equator, pole] = lifted(
    new Globe(),
    [
      [0, 0],
      [0, 90],
    ],
    { longestPiece: Infinity },
  );
  expect(equator).toEqual([0, 0, 6378137]);
  expect(pointDistance(pole, [0, 6356752.314245, 0])).toBeLessThan(1e-6);
});

it('is within 0.1% of the geodesic up to 5,000 km, at the poles and across 180°', () => {
  forSeeds(2000, (random) => {
    const from = place(random);
    const metres = random.pick([1, 1e3, 1e6, 5e6, 5e6]);
    const { lon2, lat2 } = WGS84.Direct(from[1], from[0], random.between(0, 360), metres);
    const [a, b] = lifted(new Globe(...place(random)), [from, [lon2, lat2]], { longestPiece: Infinity });
    expect(Math.abs(chordToMetres(pointDistance(a, b)) / metres - 1)).toBeLessThan(1e-3);
  });
});

it('gives one point to each place, however its longitude is written', () => {
  const globe = new Globe(13, 52);
  const one = (point) => lifted(globe, [point])[0];
  for (const [a, b] of [
    [
      [180, 10],
      [-180, 10],
    ],
    [
      [350, 10],
      [-10, 10],
    ],
    [
      [-725, 10],
      [-5, 10],
    ],
    [
      [0, 90],
      [77, 90],
    ],
  ]) {
    expect(pointDistance(one(a), one(b))).toBe(0);
  }
});

it('splits a long edge evenly along its geodesic, and lowers the pieces again', () => {
  forSeeds(20, (random) => {
    const globe = new Globe(...place(random));
    const ends = [place(random), [random.between(-180, 180), random.between(-80, 80)]];
    const curve = globe.lift(toCurve(ends), { longestPiece: 500_000 });
    const metresFrom = (a, b) => WGS84.Inverse(a[1], a[0], b[1], b[0]).s12;
    const length = metresFrom(...ends);
    expect(curve.coordinates.length / 3).toBe(Math.ceil(length / 500_000) + 1);
    toPoints(curve).forEach((point, index) => {
      const share = curve.positions?.[index] ?? index;
      expect(Math.abs(globe.lower(point)[0])).toBeLessThanOrEqual(180 + 1e-9);
      expect(metresFrom(ends[0], globe.lower(point))).toBeCloseTo(share * length, 3);
      expect(metresFrom(globe.lower(point), ends[1])).toBeCloseTo((1 - share) * length, 3);
    });
  });
});

it('refuses a latitude past 90 and an edge between antipodes', () => {
  expect(() =>
    lifted(
      new Globe(),
      [
        [0, 0],
        [52, 91],
      ],
      { name: { id: 'a' } },
    ),
  ).toThrow('curve "a", point 1: latitude 91');
  expect(() =>
    lifted(new Globe(), [
      [10, 20],
      [-170, -20],
    ]),
  ).toThrow(/point 1: it is the antipode/);
  expect(() =>
    lifted(new Globe(), [
      [0, 90],
      [5, -90],
    ]),
  ).toThrow(/antipode/);
});

it('keeps a factor in metres when it is kept in chords', () => {
  forSeeds(500, (random) => {
    const [factor, upTo] = [random.between(1, 4), random.between(1, 2.5e7)];
    const far = random.between(0, Math.min(upTo, 2e7));
    expect(chordToMetres(metresToChord(far))).toBeCloseTo(far, 3);
    expect(far).toBeLessThanOrEqual(factor * chordToMetres(metresToChord(far) / chordFactor(factor, upTo)) + 1e-6);
  });
});
