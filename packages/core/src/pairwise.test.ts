import { forSeeds, referenceDistance } from '@frechet-search/test-kit';
import { describe, expect, it } from 'vitest';
import { frechetDistance, frechetWithin, InvalidCurveError, InvalidOptionError } from './index.js';

const line = (text) => text.split(',').map((point) => point.trim().split(' ').map(Number));
const geographic = { space: 'geographic' };

describe('in Euclidean space', () => {
  it.each([
    ['0 0, 100 0', '0 0, 50 1, 100 0', 1],
    ['1 1, 2 2', '1 4, 2 3', 3],
    ['0 0, 2 0', '0 1, 1 2, 2 1', 2],
    ['1 1, 2 1, 2 2, 3 3', '2 2, 0 1, 2 4, 3 4', 1.664100589],
    ['0 0', '3 4', 5],
    ['0 0', '1 0, 0 7, 1 0', 7],
    ['0 0, 0 0, 4 0, 4 0', '0 1, 4 1', 1],
    ['0, 10', '0, 8, 2, 10', 3],
    ['0 0, 2 0, 2 2, 0 2, 0 0', '0 0, 0 2, 2 2, 2 0, 0 0', 2],
  ])('puts (%s) and (%s) %d apart', (a, b, distance) => {
    expect(frechetDistance(line(a), line(b))).toBeCloseTo(distance, 9);
    expect(frechetDistance(line(b), line(a))).toBeCloseTo(distance, 9);
    expect(frechetWithin(line(a), line(b), distance)).toBe(true);
    expect(frechetWithin(line(a), line(b), distance - 1e-8)).toBe(false);
  });

  it.each([1, 2, 3, 6])('is within its own distance at any scale and offset, in %i dimensions', (dimension) => {
    forSeeds(150, (random) => {
      const [scale, offset] = [10 ** random.integer(-9, 12), random.pick([0, 1e7])];
      const [a, b] = [0, 1].map(() =>
        random.curve(dimension, 14).map((point) => point.map((value) => (value + offset) * scale)),
      );
      const distance = frechetDistance(a, b);
      expect(frechetWithin(a, b, distance)).toBe(true);
      expect(Math.abs(distance - referenceDistance(a, b))).toBeLessThanOrEqual(
        1e-9 * distance + 1e-14 * (10 + offset) * scale,
      );
    });
  });
});

describe('on the globe', () => {
  // From the WGS84 ellipsoid: a degree of the equator, and of a meridian at the equator and at a pole.
  const [EQUATOR, MERIDIAN, POLAR] = [111_319.49, 110_574.39, 111_693.86];

  it.each([
    ['0 0', '1 0', EQUATOR],
    ['0 0, 30 0', '0 0, 15 1, 30 0', MERIDIAN],
    ['179 0, -179 0', '179 0, 180 1, -179 0', MERIDIAN],
    ['0 80, 180 80', '0 80, 90 89, 180 80', POLAR],
    ['0 80, 180 80', '0 80, 33 90, 180 80', 0],
    ['0 0 500, 40 0 9000', '0 0, 10 0, 40 0', 0],
  ])('puts (%s) and (%s) %d m apart', (a, b, metres) => {
    const distance = frechetDistance(line(a), line(b), geographic);
    expect(Math.abs(distance - metres)).toBeLessThan(2 + 1e-3 * metres);
    expect(frechetWithin(line(a), line(b), distance, geographic)).toBe(true);
  });

  it('takes GeoJSON only with a stated space', () => {
    const geometry = { type: 'LineString', coordinates: line('0 0, 1 0') };
    expect(frechetDistance({ type: 'Feature', geometry }, [[0, 0]], geographic)).toBeCloseTo(EQUATOR, 1);
    expect(frechetDistance(geometry, [[0, 0]], { space: 'euclidean' })).toBe(1);
    expect(() => frechetDistance(geometry, [[0, 0]])).toThrow(/stated space/);
    expect(() => frechetDistance({ type: 'Polygon', coordinates: [] }, [[0, 0]], geographic)).toThrow(/"Polygon"/);
  });
});

it('refuses bad input with a typed error that says where', () => {
  expect(() => frechetDistance([], [])).toThrow(InvalidCurveError);
  expect(() => frechetDistance([[0]], [[0], [NaN]])).toThrow('the second curve, point 1');
  expect(() => frechetDistance([[0]], [[0, 0]])).toThrow(/the second curve, point 0: it has 2 coordinates, not 1/);
  expect(() => frechetDistance([[0, 95]], [[0, 0]], geographic)).toThrow('the first curve, point 0: latitude 95');
  for (const radius of [-1, NaN, '1', undefined])
    expect(() => frechetWithin([[0]], [[0]], radius)).toThrow(InvalidOptionError);
  expect(() => frechetDistance([[0]], [[0]], { spaces: 'geographic' })).toThrow(/no option spaces/);
  expect(() => frechetDistance([[0]], [[0]], { space: 'flat' })).toThrow(/space must be/);
});
