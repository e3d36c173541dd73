import { expect, it } from 'vitest';
import { read } from '../test/reading.js';
import { csv, gpx, iso, ride, START, timesOf } from '../test/tracks.js';

const HOUR = 3_600_000;
const [MORNING, EVENING] = [ride(0), ride(1, { start: START + 9 * HOUR })];
const DAY = [...MORNING, ...EVENING];

const plt = (fixes) =>
  `Geolife trajectory\nWGS 84\nAltitude is in Feet\nReserved 3\n0,2,255,My Track,0,0,2,8421376\n0\n${fixes
    .map(
      ({ lon, lat, time }) =>
        `${lat},${lon},0,100,${25_569 + time / (24 * HOUR)},${iso(time).slice(0, 19).replace('T', ',')}\n`,
    )
    .join('')}`;
const table = (fixes) =>
  csv(
    'lon,lat,time',
    fixes.map(({ lon, lat, time }) => [lon, lat, iso(time)]),
  );
const FILES = [{ 'day.gpx': gpx(DAY) }, { 'day.plt': plt(DAY) }, { 'day.csv': table(DAY) }];

it.each(FILES)('cuts every format alike', async (files) => {
  for (const options of [{ trips: true }, { splitGap: 600 }]) {
    const { ids, times } = await read(files, options);
    expect([ids, times]).toEqual([
      ['day#1', 'day#2'],
      [timesOf(MORNING), timesOf(EVENING)],
    ]);
  }
  expect((await read(files, { trips: true, splitGap: 36_000, splitStay: Infinity })).ids).toEqual(['day']);
});

it.each(FILES)('names the option once where a curve holds several trips', async (files) => {
  const { ids, notices } = await read(files);
  expect([ids, notices.match(/`trips`/g)]).toEqual([['day'], ['`trips`']]);
});

it('says nothing of one clean trip, which keeps its id', async () => {
  for (const options of [{}, { trips: true }])
    expect(await read({ 'one.gpx': gpx(MORNING) }, options)).toMatchObject({ ids: ['one'], notices: '' });
});

it('parts segments that lie far apart, even without times', async () => {
  const segment = (fixes) =>
    `<trkseg>${fixes.map(({ lon, lat }) => `<trkpt lat="${lat}" lon="${lon}"/>`).join('')}</trkseg>`;
  const files = { 'two.gpx': `<gpx><trk>${segment(ride(0))}${segment(ride(9))}</trk></gpx>` };
  expect((await read(files)).notices).toContain('`trips`');
  expect((await read(files, { trips: true })).ids).toEqual(['two#1', 'two#2']);
});

it('counts the strays that it drops, and what never moved', async () => {
  const long = ride(0, { count: 60 });
  const files = {
    'wild.gpx': gpx(long.with(30, { ...long[30], lat: 53 })),
    'moored.gpx': gpx(MORNING.map(({ time }) => ({ ...MORNING[0], time }))),
  };
  const { ids, times, notices } = await read(files, { trips: true });
  expect([ids, times]).toEqual([['wild'], [timesOf(long.toSpliced(30, 1))]]);
  expect(notices).toMatch(/Dropped 1 stray fix\.\nLeft out 1 recording that never left one spot.*moored/);
  expect((await read(files, { dropStrays: true })).times.map(({ length }) => length).sort()).toEqual([12, 59]);
});
