import { describe, expect, it } from 'vitest';
import { FrechetError, InvalidCurveError, toCurve, toPoints, vertexCount } from './index.js';

function failure(input, options = {}) {
  try {
    toCurve(input, { name: { id: 'ride' }, ...options });
  } catch (error) {
    expect(error).toBeInstanceOf(InvalidCurveError);
    expect(error).toBeInstanceOf(FrechetError);
    return error;
  }
  return expect.unreachable();
}

describe('toCurve', () => {
  it('reads arrays, typed arrays and flat curves alike, into memory of its own', () => {
    const flat = { dimension: 2, coordinates: Float64Array.of(1, 2, 3, 4) };
    const curve = toCurve(flat);
    expect(curve).toEqual(flat);
    expect(curve.coordinates).not.toBe(flat.coordinates);
    expect(toCurve([[1, 2], Float32Array.of(3, 4)])).toEqual(flat);
    expect(toPoints(curve)).toEqual([
      [1, 2],
      [3, 4],
    ]);
    expect(vertexCount(curve)).toBe(2);
  });

  it('drops further coordinates only when asked', () => {
    expect(
      toPoints(
        toCurve(
          [
            [1, 2, 9],
            [3, 4],
          ],
          { dimension: 2, truncate: true },
        ),
      ),
    ).toEqual([
      [1, 2],
      [3, 4],
    ]);
    expect(failure([[1, 2, 9]], { dimension: 2 }).code).toBe('MIXED_DIMENSIONS');
  });

  it.each([
    [[], 'EMPTY_CURVE', undefined],
    [{ dimension: 2, coordinates: new Float64Array(0) }, 'EMPTY_CURVE', undefined],
    [undefined, 'INVALID_CURVE', undefined],
    ['0 0, 1 1', 'INVALID_CURVE', undefined],
    [{ dimension: 2, coordinates: new Float64Array(3) }, 'INVALID_CURVE', undefined],
    [
      [
        [0, 0],
        [1, NaN],
      ],
      'INVALID_COORDINATE',
      1,
    ],
    [
      [
        [0, 0],
        [1, 1],
        [-Infinity, 1],
      ],
      'INVALID_COORDINATE',
      2,
    ],
    [
      [
        [0, 0],
        [1, null],
      ],
      'INVALID_COORDINATE',
      1,
    ],
    [
      [
        [0, 0],
        [undefined, 1],
      ],
      'INVALID_COORDINATE',
      1,
    ],
    [[['0', 0]], 'INVALID_COORDINATE', 0],
    [[[1e200]], 'INVALID_COORDINATE', 0],
    [[[0], null], 'INVALID_COORDINATE', 1],
    [[[]], 'INVALID_COORDINATE', 0],
    [[1, 2, 3], 'INVALID_COORDINATE', 0],
    [{ dimension: 1, coordinates: Float64Array.of(0, NaN) }, 'INVALID_COORDINATE', 1],
    [[[0, 0], [1]], 'MIXED_DIMENSIONS', 1],
    [
      [
        [0, 0],
        [1, 1, 1],
      ],
      'MIXED_DIMENSIONS',
      1,
    ],
  ])('refuses %j with %s, naming the curve and the point', (input, code, point) => {
    const error = failure(input);
    expect(error).toMatchObject({ code, id: 'ride', point });
    expect(error.message).toMatch(point === undefined ? 'curve "ride": ' : `curve "ride", point ${point}: `);
  });
});
