// Writes the tutorial's files: a summer of simulated rides on invented roads, laid out as a sports site exports them.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync, strToU8, zipSync } from 'fflate';
import { Random, ride } from '../test-kit/dist/index.js';
import { ROOT } from './workspace.mjs';

const random = new Random(5);
const FOLDER = join(ROOT, 'docs/sample');
const DAY = 86_400_000;
const FIRST_DAY = Date.UTC(2025, 4, 5);

/** Roads, in metres from home. */
const HOME = [0, 0];
const TO_WORK = [HOME, [400, 0], [400, 900], [1500, 1100], [1900, 2000], [3000, 2100], [3200, 2900]];
const CLIMB = [
  [-1500, -1400],
  [-1900, -1500],
  [-1700, -1800],
  [-2200, -1950],
  [-2000, -2250],
  [-2600, -2500],
];
const HILL_LOOP = [HOME, [-700, -200], [-900, -1100], ...CLIMB, [-3400, -1700], [-2600, -300], [-1100, 500], HOME];
const LAKE_TOUR = [
  HOME,
  [300, -1200],
  [-600, -1900],
  ...CLIMB,
  [-2400, -3900],
  [-200, -4300],
  [1600, -2600],
  [1300, -400],
  HOME,
];
const errand = () => [
  HOME,
  ...[1, 2, 3].map((step) => [step * 800 + random.between(-500, 500), random.between(-2500, 500)]),
];

/** How often each is ridden, at what hour, and on which of every seven days. */
const HABITS = [
  { name: 'To work', way: () => TO_WORK, count: 12, hour: 6, day: 0 },
  { name: 'Home again', way: () => TO_WORK.toReversed(), count: 9, hour: 15, day: 0 },
  { name: 'Hill loop', way: () => HILL_LOOP, count: 4, hour: 8, day: 5 },
  { name: 'Lake tour', way: () => LAKE_TOUR, count: 2, hour: 9, day: 6 },
  { name: 'Errand', way: errand, count: 3, hour: 16, day: 2 },
];

const keeping =
  (isKept) =>
  ({ points, times }) => ({ points: points.filter(isKept), times: times.filter((_, at) => isKept(points[at], at)) });

/** Recordings with the faults of real ones, each on a day and at an hour of its own. */
const FAULTY = [
  // The recorder is started late.
  { name: 'To work', way: TO_WORK, day: 78, hour: 6, spoil: keeping((_, at) => at > 25) },
  // The first fixes are far off.
  {
    name: 'To work',
    way: TO_WORK,
    day: 79,
    hour: 6,
    spoil: ({ points, times }) => ({
      times,
      points: points.map(([x, y], at) => (at < 3 ? [x - 600, y + 400] : [x, y])),
    }),
  },
  // It is left running during an hour at work.
  { name: 'There and back', way: [...TO_WORK, 3600, ...TO_WORK.toReversed()], day: 80, hour: 12 },
  // The signal is lost before the top of the climb.
  {
    name: 'Hill loop',
    way: HILL_LOOP,
    day: 82,
    hour: 8,
    spoil: keeping(([x, y]) => x > -2100 || y > -2250 || x < -2620),
  },
];

const onGlobe = ([x, y]) => `lat="${(48 + y / 111_190).toFixed(5)}" lon="${(9 + x / 74_625).toFixed(5)}"`;
const gpx = (name, points) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<gpx version="1.1" creator="frechet-search" xmlns="http://www.topografix.com/GPX/1/1">
<trk><name>${name}</name><trkseg>\n${points.join('\n')}\n</trkseg></trk>\n</gpx>\n`;

function recording(name, way, start, spoil = (fixes) => fixes) {
  const plan = way.flatMap((place) => (random.next() < 0.1 ? [place, random.integer(20, 90)] : [place]));
  const { points, times } = spoil(
    ride(random, plan, { speed: random.between(4.5, 6.5), every: 4, noise: 2.5, drift: 0.7 }),
  );
  const timeAt = (at) => new Date(start + times[at]).toISOString().replace('.000', '');
  return gpx(
    name,
    points.map((point, at) => `<trkpt ${onGlobe(point)}><time>${timeAt(at)}</time></trkpt>`),
  );
}

const rides = HABITS.flatMap(({ name, way, count, hour, day }) =>
  Array.from({ length: count }, (_, at) => {
    const start =
      FIRST_DAY + (7 * Math.floor((12 * at) / count) + day) * DAY + hour * 3_600_000 + 60_000 * random.integer(0, 50);
    return { name, start, text: recording(name, way(), start) };
  }),
).sort((a, b) => a.start - b.start);
for (const { name, way, day, hour, spoil } of FAULTY) {
  const start = FIRST_DAY + day * DAY + hour * 3_600_000 + 60_000 * random.integer(0, 50);
  rides.push({ name, start, text: recording(name, way, start, spoil) });
}

const files = {};
const rows = rides.map(({ name, start, text }, at) => {
  // Such sites pack some of the files once more.
  const path = `activities/${101 + at}.gpx${at % 3 ? '' : '.gz'}`;
  files[path] = at % 3 ? strToU8(text) : gzipSync(strToU8(text), { mtime: 0 });
  return `${new Date(start).toISOString()},${name},${path}`;
});
files['activities.csv'] = strToU8(['Activity Date,Activity Name,Filename', ...rows, ''].join('\n'));
writeFileSync(join(FOLDER, 'ride.gpx'), rides[10].text);
writeFileSync(join(FOLDER, 'export.zip'), zipSync(files, { level: 9, mtime: '2025-08-01T12:00' }));
writeFileSync(
  join(FOLDER, 'climb.gpx'),
  gpx(
    'The climb',
    CLIMB.map((point) => `<trkpt ${onGlobe(point)}/>`),
  ),
);
