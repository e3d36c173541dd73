import { forSeeds, referenceDistance, stretch } from '@frechet-search/test-kit';
import { expect, it } from 'vitest';
import { CurveIndex } from './index.js';

const passes = (points, query, radius, options, space) =>
  CurveIndex.from([{ id: 'run', points }], { space }).passes('run', query, radius, options);
const spans = (found) => found.map(({ span }) => span.map((position) => Math.round(1000 * position) / 1000));
const LAP = [
  [0, 0],
  [100, 0],
  [100, 50],
  [0, 50],
];
const laps = (count) => [...Array(count).fill(LAP).flat(), LAP[0]];

it('finds a stretch once in each lap, from the middle of an edge', () => {
  const found = passes(
    laps(3),
    [
      [50, 2],
      [100, 0],
      [100, 25],
    ],
    5,
  );
  expect(spans(found)).toEqual([
    [0.5, 1.5],
    [4.5, 5.5],
    [8.5, 9.5],
  ]);
  expect(found.map(({ distance }) => distance)).toEqual(Array(3).fill(expect.closeTo(2, 8)));
});

it.each(['continuous', 'discrete'])('counts whole laps, which share their ends, by the %s metric', (metric) => {
  expect(spans(passes(laps(3), laps(1), 5, { metric }))).toEqual([
    [0, 4],
    [4, 8],
    [8, 12],
  ]);
});

it('counts lingering near a short query once', () => {
  const wait = Array.from({ length: 40 }, (_, at) => [at % 2, 0]);
  expect(
    passes(
      [[-50, 0], ...wait, [50, 0], [50, 50], [0, 0]],
      [
        [0, 0],
        [1, 0],
      ],
      3,
    ),
  ).toHaveLength(2);
});

it('tells the way out from the way back', () => {
  const outAndBack = [
    [0, 0],
    [100, 0],
    [0, 0],
  ];
  const query = [
    [20, 0],
    [100, 0],
  ];
  expect(spans(passes(outAndBack, query, 1))).toEqual([[0.2, 1]]);
  const both = passes(outAndBack, query, 1, { direction: 'either' });
  expect([spans(both), both.map(({ reversed }) => reversed)]).toEqual([
    [
      [0.2, 1],
      [1, 1.8],
    ],
    [false, true],
  ]);
  expect(passes(outAndBack, outAndBack, 1, { direction: 'either' })).toEqual([
    { span: [0, 2], distance: 0, reversed: false },
  ]);
});

it('gives spans in the vertices of a geographic curve, whose long edges are split', () => {
  const ferry = [
    [0, 0],
    [2, 0],
    [0, 0],
    [2, 0],
  ];
  expect(
    spans(
      passes(
        ferry,
        [
          [0.5, 0],
          [1, 0],
        ],
        50,
        {},
        'geographic',
      ),
    ),
  ).toEqual([
    [0.25, 0.5],
    [2.25, 2.5],
  ]);
});

it('finds every planted pass, and only stretches that brute force puts at their stated distance', () => {
  forSeeds(120, (random) => {
    const dimension = random.integer(1, 3);
    const metric = random.pick(['continuous', 'discrete']);
    const query = random.curve(dimension, 5);
    const planted = random.integer(0, 3);
    const away = () => random.scatter(dimension, 2).map((point) => point.with(0, 500 + point[0]));
    const points = [
      ...random.curve(dimension, 8),
      ...Array.from({ length: planted }, () => [...away(), ...random.jitter(query, 0.2)]).flat(),
    ];
    const radius = random.between(0.4, 2);
    const found = passes(points, query, radius, { metric });
    expect(found.length).toBeGreaterThanOrEqual(planted);
    expect(found.length > 0).toBe(referenceDistance(query, points, { metric, partial: true }) <= radius);
    const least = referenceDistance(query, points, { metric, partial: true });
    if (found.length > 0) expect(Math.min(...found.map(({ distance }) => distance))).toBeCloseTo(least, 6);
    found.forEach(({ span, distance }, at) => {
      expect(referenceDistance(query, stretch(points, span), { metric })).toBeCloseTo(distance, 6);
      expect(distance).toBeLessThanOrEqual(radius);
      expect(span[0]).toBeGreaterThanOrEqual(found[at - 1]?.span[1] ?? 0);
    });
  });
});

it.each([
  [
    [
      [0, 0],
      [100, 0],
      [115, 0],
      [100, 0],
    ],
  ],
  [
    [
      [0, 0],
      [15, 0],
      [15, 5],
      [0, 5],
      [0, 0],
    ],
  ],
])('finds %j in itself once and whole, though a part of it would fit', (points) => {
  expect(passes(points, points, 10)).toEqual([{ span: [0, points.length - 1], distance: 0 }]);
});

it('finds a pass at exactly its distance, far from the origin too', () => {
  expect(
    passes(
      [
        [-9, -9],
        [6, 3],
      ],
      [[1, -1]],
      0,
    ),
  ).toHaveLength(1);
  expect(
    passes(
      [
        [9999998, 10000003],
        [10000001, 10000007],
      ],
      [[10000001, 10000004]],
      1.8,
    ),
  ).toHaveLength(1);
});

it('names an id that is not there', () => {
  expect(() => new CurveIndex().passes('lost', [[0]], 1)).toThrow(
    expect.objectContaining({ code: 'UNKNOWN_ID', message: expect.stringContaining('"lost"') }),
  );
});
