import { forSeeds, type Points, referenceDistance } from '@frechet-search/test-kit';
import { describe, expect, it } from 'vitest';
import { CurveIndex } from './curve-index.js';
import { checksumOf, pageSums } from './saved/checksum.js';
import { BOUNDS_KIND, HEADER } from './saved/format.js';
import { writeCommit } from './saved/header.js';
import { dropSpikes } from './spikes.js';

const times = (points: Points, factor: number) => points.map((point) => point.map((value) => value * factor));
const line = (height: number, size: number) =>
  times(
    [
      [0, height],
      [10, height],
    ],
    size,
  );

describe.each([1e-120, 1e-170, 1e-300])('at a size of %d', (size) => {
  const lines = (options = {}) =>
    CurveIndex.from(
      [1, 2, 9].map((height) => ({ id: `${height}`, points: line(height, size) })),
      options,
    );

  it('measures as the reference does at size 1, before and after saving', () => {
    forSeeds(8, (random) => {
      const [query, ...curves] = Array.from({ length: 6 }, () => random.curve(2, 6));
      const index = CurveIndex.from(curves.map((points, at) => ({ id: `${at}`, points: times(points, size) })));
      for (const one of [index, CurveIndex.fromBytes(index.toBytes())]) {
        expect(one.get('0')?.points).toEqual(times(curves[0], size));
        for (const options of [{}, { partial: true }, { metric: 'discrete' as const }]) {
          const found = one.nearest(times(query, size), { k: 5, ...options });
          expect(found).toHaveLength(5);
          for (const { id, distance } of found)
            expect(distance / size).toBeCloseTo(referenceDistance(query, curves[+id], options), 6);
        }
      }
    });
  });

  it('takes radii in the units of the curves', () => {
    const [index, query] = [lines(), line(0, size)];
    expect(index.within(query, 1.5 * size)).toEqual(['1']);
    expect(index.anyWithin(query, 0.5 * size, { method: 'encoding' })).toBeUndefined();
    expect(index.nearest(query, { method: 'encoding' })[0].id).toBe('1');
    expect([...index.pairs(2 * size)]).toEqual([['1', '2']]);
    expect(index.groups(2 * size).map(({ members }) => members)).toEqual([['1', '2'], ['9']]);
    expect(index.passes('2', query, 3 * size)[0].distance / size).toBeCloseTo(2, 6);
    expect(dropSpikes(times([[0], [1], [90], [2], [3]], size), 10 * size).dropped).toBe(1);
  });

  it('normalizes before it magnifies', () => {
    // Centered, the ends are at ±5 and ±10.
    expect(lines({ normalize: 'position' }).nearest(line(0, 2 * size))[0].distance / size).toBeCloseTo(5, 6);
    expect(lines({ normalize: 'shape' }).nearest(line(0, 1))[0].distance).toBeCloseTo(0, 6);
  });

  it('follows an index from the origin to tiny curves and on to ordinary ones', () => {
    const index = CurveIndex.from([{ id: 'origin', points: [[0, 0]] }]);
    for (const height of [1, 2, 3]) index.add({ id: `${height}`, points: line(height, size) });
    index.remove('1');
    expect(index.nearest(line(0, size))[0].distance / size).toBeCloseTo(2, 6);
    index.add({ id: 'large', points: line(1, 1e140) });
    expect(index.within(line(0, 1e140), 2e140)).toEqual(['large']);
    expect(index.within([[0, 0]], 1)).toEqual(['origin', '2', '3']);
    expect(index.get('3')?.points).toEqual(line(3, size));
  });
});

it('ignores the bounds in a file whose tiny curves were saved without magnifying', () => {
  const bytes = CurveIndex.from([{ id: 'a', points: line(1, 1) }]).toBytes();
  const view = new DataView(bytes.buffer);
  const bodyEnd = Number(view.getBigUint64(HEADER.bodyEnd, true));
  // One curve's sizes, its four coordinates, and a record of one word. Then come the bounds.
  const numbers = new Float64Array(bytes.buffer, HEADER.end + 8, (bodyEnd - HEADER.end - 8) / 8);
  for (let at = 0; at < numbers.length; at++) if (at !== 4) numbers[at] *= 2 ** -600;
  new Uint32Array(bytes.buffer, bodyEnd).set(pageSums(bytes.subarray(HEADER.end, bodyEnd)));
  writeCommit(bytes, { length: bytes.length, sum: checksumOf(bytes.subarray(bodyEnd)) });
  expect(view.getUint16(HEADER.bounds, true)).toBe(BOUNDS_KIND);
  expect(CurveIndex.fromBytes(bytes).nearest(line(4, 2 ** -600))[0].distance * 2 ** 600).toBeCloseTo(3, 6);
});

it('answers an ordinary query on tiny curves, and refuses one that cannot be squared beside them', () => {
  const index = CurveIndex.from([{ id: 'a', points: line(1, 1e-170) }]);
  expect(index.nearest([[3, 4]])[0].distance).toBeCloseTo(5, 6);
  expect(() => index.nearest([[1e100, 0]])).toThrow(/the query: the stored curves are so small/);
});
