// The build's last step: packs the routes of vbb-shapes into dist/data, with the licences of the packages they are from.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { around } from 'geokdbush';
import KDBush from 'kdbush';
import { encodeRoutes, type Route, UNITS_PER_DEGREE } from './format.js';

type Step = readonly [latitude: number, longitude: number];
type Station = readonly [id: string, name: string, weight: number, latitude: number, longitude: number];

const locate = (path: string) => new URL(import.meta.resolve(path));
const readJson = <Value>(file: URL) => JSON.parse(readFileSync(file, 'utf8')) as Value;

function stationFinder(): (position: Float64Array) => string {
  const stations = readJson<Station[]>(locate('vbb-stations/data.json'));
  const tree = new KDBush(stations.length);
  for (const [, , , latitude, longitude] of stations) tree.add(longitude, latitude);
  tree.finish();
  return ([longitude, latitude]) => stations[around(tree, longitude, latitude, 1)[0]][1];
}

function followSteps(steps: readonly Step[]): Float64Array {
  const coordinates = new Float64Array(2 * steps.length);
  let [longitude, latitude] = [0, 0];
  steps.forEach(([north, east], index) => {
    coordinates[2 * index] = (longitude += east) / UNITS_PER_DEGREE;
    coordinates[2 * index + 1] = (latitude += north) / UNITS_PER_DEGREE;
  });
  return coordinates;
}

function readRoutes(): Route[] {
  const stationNear = stationFinder();
  const folder = new URL('data/', locate('vbb-shapes'));
  return readdirSync(folder)
    .sort()
    .map((file) => {
      const coordinates = followSteps(readJson<Step[]>(new URL(file, folder)));
      const name = `${stationNear(coordinates.subarray(0, 2))} → ${stationNear(coordinates.subarray(-2))}`;
      return { id: file.replace(/\.json$/, ''), points: { dimension: 2, coordinates }, properties: { name } };
    });
}

/** Routes with the same start mostly overlap, and gzip finds only the repeats that lie close together. */
function byStart({ points: a }: Route, { points: b }: Route): number {
  return a.coordinates[0] - b.coordinates[0] || a.coordinates[1] - b.coordinates[1];
}

const output = new URL('data/', import.meta.url);
mkdirSync(output, { recursive: true });
writeFileSync(new URL('berlin-routes.bin', output), encodeRoutes(readRoutes().sort(byStart)));
for (const source of ['vbb-shapes', 'vbb-stations']) {
  copyFileSync(locate(`${source}/license.md`), new URL(`${source}.license.md`, output));
}
