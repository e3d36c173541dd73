import { expect, it } from 'vitest';
import { CurveIndex, parseMoment } from './index.js';

const ROAD = [
  [0, 0],
  [1000, 0],
];
const at = (text) => Date.parse(text);
const ride = (id, start, properties) => ({ id, points: ROAD, times: [at(start), at(start) + 7_200_000], properties });
// Berlin is one hour ahead of UTC until Sunday, 30 March 2025, and then two.
const index = CurveIndex.from([
  ride('friday', '2025-03-28T05:30Z', { sport: 'run', gear: { a: 1, b: [2] } }),
  ride('sunday night', '2025-03-30T22:30Z', { sport: 'ride' }),
  ride('monday', '2025-03-31T04:30Z', { sport: 'run' }),
  { id: 'drawn', points: ROAD },
]);

it.each([
  [{ where: { sport: 'run' } }, ['friday', 'monday']],
  [{ where: { gear: { b: [2], a: 1 } } }, ['friday']],
  [{ where: { sport: 'run' }, filter: (id) => id !== 'friday' }, ['monday']],
  [{ since: at('2025-03-30T22:30Z') }, ['sunday night', 'monday']],
  [{ until: new Date('2025-03-30T22:30Z') }, ['friday']],
  [{ days: 'mon-fri' }, ['friday', 'monday']],
  [{ days: 'Sat-Mon' }, ['sunday night', 'monday']],
  [{ days: 'mon', zone: 'Europe/Berlin' }, ['sunday night', 'monday']],
  [{ hours: '6:30-7', zone: 'Europe/Berlin' }, ['friday', 'monday']],
  [{ hours: '22-4:30' }, ['sunday night']],
  [{ days: 'thu,sun', zone: 'America/Los_Angeles' }, ['friday', 'sunday night', 'monday']],
])('every search chooses by %j', (choice, ids) => {
  const idsOf = (results) => results.map(({ id }) => id);
  expect(index.within(ROAD, 1, choice)).toEqual(ids);
  expect(idsOf(index.nearest(ROAD, { ...choice, k: 9 })).sort()).toEqual(ids.toSorted());
  expect(idsOf(index.overlaps(ROAD, 10, choice))).toEqual(ids);
  expect(idsOf(index.allPasses(ROAD, 10, choice))).toEqual(ids);
  expect(idsOf(index.sections(10, { ...choice, minCurves: 1 })[0].passes)).toEqual(ids);
  expect([index.groups(1, choice)[0].members, index.routes(10, choice)[0].members]).toEqual([ids, ids]);
  expect([...index.pairs(1, choice)]).toHaveLength((ids.length * (ids.length - 1)) / 2);
});

it('goes by when a pass began, and not its curve', () => {
  const secondHalf = [
    [500, 0],
    [1000, 0],
  ];
  const hour = { since: at('2025-03-28T06:00Z'), until: at('2025-03-28T07:00Z') };
  expect(index.allPasses(secondHalf, 10, hour).map(({ id }) => id)).toEqual(['friday']);
  expect([index.passes('friday', secondHalf, 10, hour).length, index.passes('friday', ROAD, 10, hour).length]).toEqual([
    1, 0,
  ]);
  const segments = CurveIndex.from([
    { id: 'all', points: ROAD },
    { id: 'half', points: secondHalf },
  ]);
  expect(segments.along(index.get('friday'), 10, hour).map(({ id }) => id)).toEqual(['half']);
});

it.each([
  { where: 'sport=run' },
  { since: '2025' },
  { until: new Date(NaN) },
  { days: 'weekdays' },
  { hours: '6' },
  { hours: '6-25' },
  { zone: 'Mars/Olympus', days: 'mon' },
  { zone: 'UTC' },
  { since: 0, method: 'encoding' },
])('refuses %j by name', (options) => {
  for (const one of [index, new CurveIndex()])
    expect(() => one.nearest(ROAD, options)).toThrow(expect.objectContaining({ option: Object.keys(options)[0] }));
});

it('reads a bare date as that whole day, in the zone', () => {
  expect(parseMoment('since', '2025-03-30', 'Europe/Berlin')).toBe(at('2025-03-29T23:00Z'));
  expect(parseMoment('until', '2025-03-30', 'Europe/Berlin')).toBe(at('2025-03-30T22:00Z'));
  expect(parseMoment('until', '2025-03-30T08:00-05:00', 'Europe/Berlin')).toBe(at('2025-03-30T13:00Z'));
  for (const text of ['2025-02-30', '30.3.2025', '2025-03-30T25:00'])
    expect(() => parseMoment('since', text)).toThrow(/since must be/);
});
