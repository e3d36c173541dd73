import { Argument, program } from 'commander';
import { cpus } from 'node:os';
import { appends } from './sections/appends.js';
import { cliffs } from './sections/cliffs.js';
import { saved } from './sections/files.js';
import { csv, geojson, refusals } from './sections/large-files.js';
import { rides } from './sections/rides.js';
import { globe } from './sections/globe.js';
import { lazy } from './sections/lazy.js';
import { million } from './sections/million.js';
import { page } from './sections/page.js';
import { paper } from './sections/paper.js';
import { database, databaseMillion } from './sections/postgres.js';
import { prepared, preparedLargest } from './sections/prepared.js';
import { questions } from './sections/questions.js';
import { along, mostly, routes } from './sections/recordings.js';
import { scan } from './sections/scan.js';
import { service, serviceMillion, serviceRide } from './sections/service.js';
import { overlaps, sections } from './sections/sharing.js';
import { speed } from './sections/speed.js';
import { sync } from './sections/sync.js';
import { threads } from './sections/threads.js';
import { gpsLogs } from './synthetic.js';
import { exampleRoutes, fromFiles, type Settings, type Workload } from './workloads.js';

/** Sections that run on the example's routes, or on the given files. */
const ON_DATA: Record<string, (workload: Workload, settings: Settings) => void | Promise<void>> = {
  speed,
  scan,
  paper,
  lazy,
  globe,
  threads,
  questions,
  overlaps,
  saved,
  database,
  service,
};

/** Sections that make their own curves. `prepared` takes the given files, if there are any. */
const SYNTHETIC: Record<string, (settings: Settings) => void | Promise<void>> = {
  logs: (settings) => speed(gpsLogs(), settings),
  prepared,
  cliffs,
  sections,
  mostly,
  routes,
  along,
  million,
  'database-million': databaseMillion,
  rides,
  'service-ride': serviceRide,
  'service-million': serviceMillion,
  appends,
  sync,
  csv,
  geojson,
  refusals,
  page,
};

const NAMES = [...Object.keys(ON_DATA), ...Object.keys(SYNTHETIC)];

/** Sections that take so long that they run only when they are named. */
const ON_REQUEST: typeof SYNTHETIC = { 'prepared-largest': preparedLargest };

program
  .name('npm run bench --')
  .addArgument(
    new Argument('[sections...]', 'what to measure; by default, all').choices([...NAMES, ...Object.keys(ON_REQUEST)]),
  )
  .option('--data <file>', 'curves as JSON Lines of { id, points }, in place of the example')
  .option('--queries <file>', 'queries for --data, as JSON Lines of { kind, points, radius }')
  .option('--peer <executable>', 'another program to check and time on the same queries')
  .option('--chart <file>', 'where the section prepared draws its chart, as SVG')
  .option('--command <file>', "another build's command, for the section service-ride")
  .parse();
const settings = program.opts<Settings>();
const { data, queries } = settings;
if (!data !== !queries) program.error('--data and --queries go together.', { exitCode: 2 });

console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0]?.model}`);
let workload: Workload | undefined;
for (const name of program.args.length > 0 ? program.args : data ? Object.keys(ON_DATA) : NAMES) {
  if (!(name in ON_DATA)) {
    workload = undefined;
    await (SYNTHETIC[name] ?? ON_REQUEST[name])(settings);
  } else {
    await ON_DATA[name]((workload ??= data && queries ? fromFiles(data, queries) : exampleRoutes()), settings);
  }
}
