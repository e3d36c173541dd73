import { Random, ride } from '@frechet-search/test-kit';
import { expect, it } from 'vitest';
import { jsonLines, lineString } from './command.js';
import { startOf, workspace } from './rides.js';

const [HOME, CORNER, WORK] = [
  [0, 0],
  [2000, 0],
  [2000, 1000],
];
/** Metres at the equator, as degrees. */
const placed = ([x, y]) => [10 + x / 111_320, y / 110_574];

function gpxOf({ points, times }, day) {
  const fixes = points
    .map(placed)
    .map(
      ([lon, lat], at) =>
        `<trkpt lat="${lat}" lon="${lon}"><time>${new Date(startOf(day) + times[at]).toISOString()}</time></trkpt>`,
    );
  return `<gpx><trk><trkseg>${fixes.join('')}</trkseg></trk></gpx>`;
}

/** Three rides to work, of which one starts late and one goes home again, and a day at home. */
function folder() {
  const random = new Random(1);
  const log = (day, plan, speed) => gpxOf(ride(random, plan, { speed, every: 2, noise: 1 }), day);
  const frozen = ride(random, [HOME, CORNER], { every: 2 });
  return workspace({
    'logs/a.gpx': log(1, [HOME, CORNER, WORK], 5),
    'logs/b.gpx': log(2, [[300, 0], CORNER, WORK], 6),
    'logs/c.gpx': log(3, [HOME, CORNER, WORK, 1800, CORNER, HOME], 4),
    'logs/d.gpx': log(4, [HOME, 1800], 5),
    'frozen.gpx': gpxOf({ ...frozen, times: frozen.times.map(() => 0) }, 5),
    'street.geojson': lineString(placed([500, 0]), placed([1500, 0])),
  });
}
const jsonOf = ({ stdout, stderr }) => JSON.parse(stdout || stderr);

it('goes from a folder to its routes with no flag', () => {
  const { run } = folder();
  const { stdout, stderr } = run('routes logs');
  expect(stderr).toMatch(/never left one spot.*: d\.\nPicked a radius of 50 m/);
  expect(stdout).toMatch(/3 trips on 1 route, 1 alone[^]+1 +3 +3\.0 km +10:00 +2025-01-01 +2025-01-03/);
  expect(jsonOf(run('routes logs --format json'))).toMatchObject([
    { members: ['a', 'b', 'c#1'], medianDuration: 600, first: '2025-01-01T08:00:00.000Z' },
    { members: ['c#2'] },
  ]);
  const [header, , late] = run('routes logs --format csv')
    .stdout.split('\n')
    .map((line) => line.split(','));
  const row = Object.fromEntries(header.map((name, at) => [name, late[at]]));
  // 2,700 m at 6 a second, and with a radius more, 2,750 of 3,000 m.
  expect([row.id, row.start, +row.duration]).toEqual(['b', '2025-01-02T08:00:00.000Z', 450]);
  expect([row.distance < 10, +row.share]).toEqual([true, expect.closeTo(0.917, 1)]);
});

it('cuts trips for sync, and from a saved index', () => {
  const { run, sync, saved } = folder();
  sync('i.fsi logs --trips');
  expect(saved().ids()).toEqual(['a', 'b', 'c#1', 'c#2']);
  expect(run('build logs -o whole.fsi').stderr).toContain('--trips');
  expect(run('routes i.fsi').stderr).not.toMatch(/cut|stray|spot/i);
  expect(jsonOf(run('routes whole.fsi --format json'))).toEqual(jsonOf(run('routes logs --format json')));
});

it('drops from an index what never moved, once it is read as trips', () => {
  const { sync, saved } = folder();
  sync('i.fsi logs');
  expect(sync('i.fsi logs --trips').notices).not.toContain('damaged');
  expect(saved().ids().sort()).toEqual(['a', 'b', 'c', 'c#2']);
});

it('leaves a recorded segment whole', () => {
  const { run, write } = folder();
  write(
    'sprint.gpx',
    gpxOf(
      ride(new Random(2), [
        [500, 0],
        [675, 0],
      ]),
      9,
    ),
  );
  for (const line of ['passes logs --query sprint.gpx', 'along sprint.gpx --query logs/a.gpx'])
    expect(jsonOf(run(`${line} --trips --format json`))[0].matches[0].duration).toBeCloseTo(35, -0.5);
});

it('gives the share that matched', () => {
  const { run } = folder();
  const line = 'within logs --query logs/a.gpx --radius 50 --format json';
  expect(jsonOf(run(line))[0].matches.map(({ id }) => id)).toEqual(['a']);
  expect(jsonOf(run(`${line} --min-share 80%`))[0].matches).toMatchObject([
    { id: 'a', share: 1 },
    { id: 'b', share: expect.closeTo(0.917, 1) },
  ]);
});

it('ranks an estimated pass last, and gives splits that add up', () => {
  const { run } = folder();
  const line = 'passes logs frozen.gpx --query street.geojson --sort duration';
  const [{ matches }] = jsonOf(run(`${line} --splits 250 --format json`));
  expect(matches.map(({ id, estimated }) => [id, estimated])).toEqual([
    ['b', undefined],
    ['a', undefined],
    ['c', undefined],
    ['frozen', true],
  ]);
  expect(matches[1].splitDurations).toEqual(Array(4).fill(expect.closeTo(50, -0.5)));
  expect(matches[1].splitDurations.reduce((a, b) => a + b)).toBeCloseTo(matches[1].duration, 6);
  expect(run(line).stdout).toMatch(/frozen.*estimated/);
});

it('lists the segments along a ride, in the order in which it passes them', () => {
  const { run, write } = folder();
  const segment = (id, ...points) => ({ id, points: points.map(placed) });
  write(
    'segments.jsonl',
    jsonLines([segment('last', CORNER, WORK), segment('first', HOME, CORNER), segment('other', HOME, WORK)]),
  );
  const [{ matches }] = jsonOf(run('along segments.jsonl --query logs/a.gpx --space geographic --format json'));
  expect(matches).toMatchObject([
    { id: 'first', duration: expect.closeTo(400, -0.5) },
    { id: 'last', duration: expect.closeTo(200, -0.5) },
  ]);
});

it('chooses curves by their properties and times', () => {
  const { run, write } = folder();
  const idsOf = (line) => jsonOf(run(`${line} --format json`))[0].matches.map(({ id }) => id);
  // 1 January 2025 was a Wednesday, and the rides start at 8:00 in UTC.
  expect(idsOf('passes logs --query street.geojson --since 2025-01-02 --until 2025-01-02')).toEqual(['b']);
  expect(idsOf('passes logs --query street.geojson --days thu-sun --hours 9-10 --zone Europe/Berlin')).toEqual([
    'b',
    'c',
  ]);
  expect(jsonOf(run('routes logs --days wed,thu --format json')).map(({ members }) => members)).toEqual([['a', 'b']]);
  write(
    'kinds.jsonl',
    jsonLines([7, 8, '07'].map((gear) => ({ id: `g${gear}`, points: [[0]], properties: { gear } }))),
  );
  expect(['7', '07'].map((gear) => idsOf(`nearest kinds.jsonl --query kinds.jsonl -k 3 --where gear=${gear}`))).toEqual(
    [['g7'], ['g07']],
  );
});
