import { readFileSync } from 'node:fs';
import { SKETCH } from '@frechet-search/example-data';
import { loadRoutes } from '@frechet-search/example-data/node';
import { pointDistance, referenceRanking } from '@frechet-search/test-kit';
import { expect, it } from 'vitest';
import { COMMAND, run } from './command.js';

/** Earth-centred coordinates on WGS84. Across one city, straight lines between them are within metres of the ground. */
function inSpace([longitude, latitude]) {
  const [east, north] = [longitude, latitude].map((degrees) => (degrees * Math.PI) / 180);
  const eccentricitySquared = 0.00669437999014;
  const radius = 6_378_137 / Math.sqrt(1 - eccentricitySquared * Math.sin(north) ** 2);
  const fromAxis = radius * Math.cos(north);
  return [fromAxis * Math.cos(east), fromAxis * Math.sin(east), radius * (1 - eccentricitySquared) * Math.sin(north)];
}

it('prints the count, five named routes with metres, the time and the credit', () => {
  const { status, stdout, stderr } = run('example');
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toContain('13,320');
  expect(stdout.match(/^\d +[\d,.]+ m +\w+ +.+ → .+$/gm)).toHaveLength(5);
  expect(stdout).toMatch(/took [\d.]+ ms/);
  expect(stdout).toContain('VBB');
  expect(stdout).toMatch(/^direct .* m +exact .* ms\nencoding .* 1\.1 × .* ms\nsurrogate .* 3\.1 × .* ms$/m);
});

it('finds the same five distances as brute force', () => {
  const [{ matches }] = JSON.parse(run('example --format json').stdout);
  const sketch = SKETCH.map(inSpace);
  // A route that starts farther away than the fifth match cannot beat it.
  const candidates = [...loadRoutes()]
    .filter(({ points }) => pointDistance(inSpace(points.coordinates), sketch[0]) <= matches[4].distance + 10)
    .map(({ id, points: { coordinates } }) => ({
      id,
      points: Array.from({ length: coordinates.length / 2 }, (_, at) => inSpace(coordinates.subarray(2 * at))),
    }));
  const ranking = referenceRanking(candidates, sketch);
  expect(matches.map(({ distance }) => distance)).toEqual(
    ranking.slice(0, 5).map(({ distance }) => expect.closeTo(distance, -1)),
  );
});

it('does not import the private package that its routes come from', () => {
  expect(readFileSync(COMMAND, 'utf8')).not.toMatch(/["']@frechet-search\/example-data/);
});
