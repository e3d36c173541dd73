import { readFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { forSeeds, Random, referenceRanking } from '@frechet-search/test-kit';
import { describe, expect, it } from 'vitest';
import { CurveIndex, FrechetError, IndexFileError } from '../index.js';

const all = (index) => index.ids().map((id) => index.get(id));
const viewOf = (bytes) => new DataView(bytes.buffer);

/** With the checksums that the format's description gives. One of version 3 must have one page, and no changes. */
function mended(bytes) {
  const view = viewOf(bytes);
  if (bytes[8] < 3) view.setUint32(bytes.length - 4, crc32(bytes.subarray(0, -4)), true);
  else {
    view.setUint32(bytes.length - 8, crc32(bytes.subarray(64, -8)), true);
    view.setUint32(56, crc32(bytes.subarray(-8)), true);
    view.setUint32(60, crc32(bytes.subarray(0, 60)), true);
  }
  return bytes;
}

/** What the committed file holds. Along the equator, 0.001° is 111.319 m. */
const VERSION_1 = [
  {
    id: 'east',
    points: [
      [0, 0],
      [0.5, 0],
      [1, 0],
    ],
    properties: { name: 'Straße', when: new Date(86_400_000), $: -0 },
  },
  {
    id: '007',
    points: [
      [179.5, 10],
      [-179.5, 10],
    ],
  },
  { id: 'dot', points: [[13.4, 52.5]], properties: { tags: ['a', 2n ** 70n, null] } },
];
const version1 = () => new Uint8Array(readFileSync(new URL('../../test/version-1.fsi', import.meta.url)));

it('opens the committed index of version 1, with its bounds or without', () => {
  const ignoringBounds = version1();
  viewOf(ignoringBounds).setUint16(30, 999, true);
  for (const bytes of [version1(), mended(ignoringBounds)]) {
    const index = CurveIndex.fromBytes(bytes);
    expect([index.space, all(index)]).toEqual(['geographic', VERSION_1]);
    expect(
      index.nearest([
        [0, 0],
        [1.001, 0],
      ]),
    ).toEqual([{ id: 'east', distance: expect.closeTo(111.319, 2) }]);
    expect(
      index.within(
        [
          [179.5, 10],
          [-179.5, 10],
        ],
        1,
      ),
    ).toEqual(['007']);
  }
});

/** What the committed file of version 2 holds besides. */
const VERSION_2 = VERSION_1.with(0, { ...VERSION_1[0], times: [1_747_461_600_000, NaN, 1_747_465_200_000.5] });
const version2 = () => new Uint8Array(readFileSync(new URL('../../test/version-2.fsi', import.meta.url)));

it('opens the committed index of version 2, with its times and its metadata', () => {
  const index = CurveIndex.fromBytes(version2());
  expect([index.space, all(index), index.metadata]).toEqual([
    'geographic',
    VERSION_2,
    { owner: 'Zoë', since: new Date(0) },
  ]);
  expect(
    index.within(
      [
        [179.5, 10],
        [-179.5, 10],
      ],
      1,
    ),
  ).toEqual(['007']);
});

/** The committed file of version 3 has that and a long curve in its body, and then three changes. */
const version3 = () => new Uint8Array(readFileSync(new URL('../../test/version-3.fsi', import.meta.url)));

it('opens the committed index of version 3, with its changes', () => {
  const index = CurveIndex.fromBytes(version3());
  const long = { id: 'long', points: Array.from({ length: 150 }, (_, at) => [at / 100, 20]) };
  const late = {
    id: 'late',
    points: [
      [1, 2],
      [3, 4],
    ],
    times: [5, NaN],
    properties: { n: 1n },
  };
  expect([all(index), index.metadata]).toEqual([
    [VERSION_2[0], VERSION_2[2], long, late],
    { owner: 'Zoé', since: new Date(0) },
  ]);
  expect(index.within(late.points, 1)).toEqual(['late']);
  expect(viewOf(version3()).getBigUint64(16, true) - viewOf(version3()).getBigUint64(40, true)).toBeGreaterThan(100n);
});

it('spends eight bytes on a time, and nothing on a curve without times', () => {
  const sizeOf = (curves) => CurveIndex.from(curves).toBytes().length;
  expect(sizeOf(VERSION_2) - sizeOf(VERSION_1)).toBe(3 * 8);
});

describe.each([{}, { space: 'euclidean' }, { space: 'geographic' }, { normalize: 'shape' }])(
  'an index with %o',
  (options) => {
    it('comes back the same, and goes on changing and answering', () => {
      forSeeds(10, (random) => {
        const dimension = options.space === 'geographic' ? 2 : random.integer(1, 5);
        const curve = () => random.curve(dimension, 20).map((point) => point.map((value) => value / 50));
        const index = CurveIndex.from(
          Array.from({ length: random.integer(0, 30) }, curve).map((points, at) => ({
            id: `c${at}`,
            points,
            times: at % 3 === 2 ? points.map((_, vertex) => at + vertex) : undefined,
            properties: { at },
          })),
          options,
        );
        index.remove('c1');
        const bytes = index.toBytes();
        const opened = CurveIndex.fromBytes(Buffer.concat([Buffer.of(0), bytes]).subarray(1));
        expect(opened.toBytes()).toEqual(bytes);
        for (let step = 0; step < 25; step++) {
          const [query, how] = [curve(), { k: 3, partial: !options.normalize && step % 4 === 3 }];
          const distances = (of) => of.nearest(query, how).map(({ distance }) => distance);
          expect(distances(opened)).toEqual(distances(index).map((distance) => expect.closeTo(distance, 4)));
          if (!options.space && !options.normalize) {
            expect(distances(opened)).toEqual(
              referenceRanking(all(index), query, how)
                .slice(0, 3)
                .map(({ distance }) => expect.closeTo(distance, 8)),
            );
          }
          for (const one of [index, opened]) {
            one.remove(`c${step}`);
            if (step % 5 === 0) one.add({ id: `new${step}`, points: query });
          }
        }
        expect(all(CurveIndex.fromBytes(opened.toBytes()))).toEqual(all(index));
      });
    });
  },
);

it('keeps ids and properties exactly, and does not hold on to the bytes', () => {
  const odd = [
    NaN,
    -Infinity,
    -0,
    undefined,
    1n,
    new Date(5),
    { $: 'date', value: '1' },
    JSON.parse('{"__proto__": 1}'),
  ];
  const curves = [
    { id: '\ufeff\ud800\0', points: [[-0, 5e-324, 0.1 + 0.2]], properties: { odd } },
    { id: '', points: [[1e150, 0, 0]], properties: null },
  ];
  const bytes = CurveIndex.from(curves).toBytes();
  const opened = CurveIndex.fromBytes(bytes);
  bytes.fill(0);
  expect(all(opened)).toStrictEqual(curves);
});

it('names the property that cannot be saved', () => {
  const loop = {};
  loop.again = loop;
  const save = (properties) => () => CurveIndex.from([{ id: 'a', points: [[0]], properties }]).toBytes();
  expect(save({ seen: new Set() })).toThrow(/"a" cannot be saved: seen is a Set/);
  expect(save(loop)).toThrow(/again holds itself/);
});

it.each([version1, version2, version3])(
  'refuses every truncation and every flipped byte of %o, each with its own code',
  (read) => {
    const bytes = read();
    const codeOf = (changed) => {
      try {
        return CurveIndex.fromBytes(changed) && 'opened';
      } catch (error) {
        return error instanceof IndexFileError ? error.code : error;
      }
    };
    for (let at = 0; at < bytes.length; at++) {
      expect(codeOf(bytes.subarray(0, at))).toBe('TRUNCATED_INDEX');
      const wanted =
        at < 8 ? /^NOT_AN/ : at < 12 ? /^(NEWER|DAMAGED)/ : at >= 16 && at < 24 ? /^(TRUNCATED|DAMAGED)/ : /^DAMAGED/;
      for (const mask of [1, 0xff]) expect(codeOf(bytes.with(at, bytes[at] ^ mask))).toMatch(wanted);
    }
    expect([bytes.with(8, 4), Uint8Array.of(...bytes, 0), Buffer.from('id,x,y')].map(codeOf)).toEqual([
      'NEWER_INDEX',
      read === version3 ? 'opened' : 'DAMAGED_INDEX',
      'NOT_AN_INDEX',
    ]);
  },
);

it('opens or refuses any bytes with a mended checksum, without taking memory on their word', () => {
  const random = new Random(3);
  const plain = CurveIndex.from([0, 1, 2].map((at) => ({ id: `${at}`, points: random.walk(2, 12) }))).toBytes();
  const outcomes = new Set();
  for (let round = 0; round < 3000; round++) {
    const bytes = random.pick([version1(), version2(), plain.slice()]);
    for (let changes = random.integer(1, 3); changes > 0; changes--) {
      const at = random.integer(12, random.pick([60, bytes.length - 12]));
      if (random.next() < 0.5) bytes[at] = random.integer(0, 255);
      else if (at > 60) viewOf(bytes).setFloat64(at & ~7, random.pick([NaN, 1e300, 180, 91, 1e100]), true);
      else viewOf(bytes).setUint32(at & ~3, random.pick([0, 1, 4096, 2 ** 31, 2 ** 32 - 1]), true);
    }
    const before = process.memoryUsage().arrayBuffers;
    try {
      const index = CurveIndex.fromBytes(mended(bytes));
      outcomes.add('opened');
      expect(
        index.nearest([Array(index.dimension).fill(0)], { k: 9, partial: round % 3 === 0 && !index.normalize }),
      ).toHaveLength(index.size);
    } catch (error) {
      expect(error).toBeInstanceOf(FrechetError);
      outcomes.add(error.code);
    }
    expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(20e6);
  }
  expect([...outcomes].sort()).toEqual(['DAMAGED_INDEX', 'TRUNCATED_INDEX', 'opened']);
});
