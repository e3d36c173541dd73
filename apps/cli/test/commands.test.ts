import { gzipSync } from 'node:zlib';
import { referenceRanking } from '@frechet-search/test-kit';
import { describe, expect, it } from 'vitest';
import { jsonLines, lineString, run } from './command.js';

/** WGS84's equatorial radius gives the length of one degree along the equator. */
const DEGREE = (6_378_137 * Math.PI) / 180;

const wave = (seed) =>
  Array.from({ length: 5 }, (_, step) => [step, Math.sin(seed * (step + 1)), Math.cos(seed + step)]);
const curves = Array.from({ length: 30 }, (_, seed) => ({ id: `c${seed}`, points: wave(seed) }));
const queries = [0.4, 7.7].map((seed) => ({ id: `q${seed}`, points: wave(seed) }));
const files = { 'data.jsonl': jsonLines(curves), 'q.jsonl': jsonLines(queries) };
const rankings = queries.map(({ points }) => referenceRanking(curves, points));

function json(line, given = files) {
  const { status, stdout, stderr } = run(`${line} --format json`, given);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

const expected = (choose) =>
  queries.map(({ id: query }, at) => ({
    query,
    matches: choose(rankings[at]).map(({ id, distance }) => ({ id, distance: expect.closeTo(distance, 8) })),
  }));
const upTo = (radius) => (ranking) => ranking.filter(({ distance }) => distance <= radius);

describe('nearest', () => {
  it('gives the nearest curve by default, and more with -k', () => {
    expect(json('nearest data.jsonl --query q.jsonl')).toEqual(expected((ranking) => ranking.slice(0, 1)));
    expect(json('nearest data.jsonl --query q.jsonl -k 4')).toEqual(expected((ranking) => ranking.slice(0, 4)));
  });

  it('leaves out curves beyond --max-distance', () => {
    expect(json('nearest data.jsonl --query q.jsonl -k 30 --max-distance 1.1')).toEqual(expected(upTo(1.1)));
  });

  it('stays within the factor that --epsilon allows', () => {
    json('nearest data.jsonl --query q.jsonl --epsilon 0.5').forEach(({ matches: [match] }, at) => {
      const actual = rankings[at].find(({ id }) => id === match.id).distance;
      expect(actual).toBeLessThanOrEqual(1.5 * rankings[at][0].distance);
    });
  });

  it.each(['encoding', 'surrogate'])('takes --method %s', (method) => {
    json(`nearest data.jsonl --query q.jsonl --method ${method}`).forEach(({ matches: [{ distance }] }, at) => {
      expect(distance).toBeLessThanOrEqual((method === 'encoding' ? 1.1 : 3.1) * rankings[at][0].distance);
    });
  });

  it('gives the same on two threads', () => {
    expect(json('nearest data.jsonl --query q.jsonl -k 4 --threads 2')).toEqual(
      expected((ranking) => ranking.slice(0, 4)),
    );
  });

  it('searches a folder, gzip and standard input together', () => {
    const spread = {
      'rides/a.jsonl': jsonLines(curves.slice(0, 10)),
      'rides/old/b.jsonl.gz': gzipSync(jsonLines(curves.slice(10, 20))),
      '-': jsonLines(curves.slice(20)),
    };
    expect(json('nearest rides - --query q.jsonl -k 4', { ...files, ...spread })).toEqual(
      expected((ranking) => ranking.slice(0, 4)),
    );
  });

  it('shows names and metres, and keeps notices off standard output', () => {
    const given = {
      'data.jsonl': jsonLines([{ id: '007', points: [[0.01, 0]], properties: { name: 'Pier' } }]),
      'q.geojson': lineString([0, 0]),
    };
    const { stdout, stderr } = run('nearest data.jsonl --query q.geojson', given);
    expect(stdout).toMatch(/^Query: q\n.*\n1 +1,113\.2 m +007 +Pier\n$/);
    expect(stderr).toMatch(/data\.jsonl as longitude and latitude/);
    expect(json('nearest data.jsonl --query q.geojson', given)[0].matches[0].properties).toEqual({ name: 'Pier' });
  });
});

describe('within', () => {
  it('gives every curve within the radius, with its distance', () => {
    expect(upTo(1.1)(rankings[0]).length).toBeGreaterThan(1);
    expect(json('within data.jsonl --query q.jsonl --radius 1.1')).toEqual(expected(upTo(1.1)));
  });

  it('succeeds when nothing is near', () => {
    expect(json('within data.jsonl --query q.jsonl --radius 0')).toEqual(expected(() => []));
  });
});

describe('distance', () => {
  it('is the continuous distance', () => {
    const given = { 'a.json': '[[0, 0], [100, 0]]', '-': '[[0, 0], [50, 1], [100, 0]]' };
    expect(run('distance a.json -', given).stdout).toBe(
      '1\nFarthest apart at vertex 0.5 of a (50, 0) and vertex 1 of stdin (50, 1).\n',
    );
  });

  it('is in metres for GeoJSON, unless --space says otherwise', () => {
    const given = { 'a.geojson': lineString([0, 0], [1, 0]), 'b.geojson': lineString([0, 0], [2, 0]) };
    expect(Math.abs(json('distance a.geojson b.geojson', given).distance - DEGREE)).toBeLessThan(DEGREE / 1000 + 2);
    expect(json('distance a.geojson b.geojson --space euclidean', given).distance).toBeCloseTo(1, 9);
  });
});

describe('info', () => {
  it('counts curves and vertices as read', () => {
    expect(json('info data.jsonl')).toEqual({ curves: 30, vertices: 150, dimension: 3, space: 'euclidean' });
    const given = { 'a.geojson': lineString([0, 0, 5], [0, 0, 5], [90, 0, 5]) };
    expect(json('info a.geojson', given)).toEqual({ curves: 1, vertices: 3, dimension: 2, space: 'geographic' });
    expect(run('info data.jsonl', files).stdout).toMatch(/Curves +30\nVertices +150\nDimension +3\nSpace +euclidean/);
  });
});
