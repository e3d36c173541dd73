// What the help says beside the flags.

/** The commands, under the questions that they answer. */
const QUESTIONS: Record<string, string[]> = {
  'What do I have?': ['example', 'info', 'view'],
  'Which curves are like this one?': ['nearest', 'within', 'overlaps', 'distance'],
  'When did it pass, and how long did that take?': ['passes', 'along'],
  'Which go the same way?': ['routes', 'groups', 'clusters', 'sections'],
  'How do they all compare?': ['outliers', 'neighbors', 'pairs', 'distances'],
  'How do I keep an index?': ['sync', 'build', 'add', 'remove', 'attach', 'drop', 'serve'],
};

/** The heading that a command is listed under. */
export const questionOf = (name: string): string =>
  Object.keys(QUESTIONS).find((question) => QUESTIONS[question].includes(name)) as string;

/** Orders commands as they are listed. */
export function byQuestion(a: string, b: string): number {
  const names = Object.values(QUESTIONS).flat();
  return names.indexOf(a) - names.indexOf(b);
}

const EXAMPLES: Record<string, string[]> = {
  example: [''],
  nearest: ['rides/ --query sketch.gpx -k 5 --plot matches.svg', 'log.csv --id trip --split-gap 10m --query ride.fit'],
  within: ['rides/ --query climb.gpx --radius 30 --partial --format geojson'],
  routes: ['rides/ --plot routes.svg', 'export.zip --direction either --typical --format geojson'],
  passes: ['run.fit --query lap.gpx', 'rides/ --query climb.gpx --min-share 80% --sort duration --splits 500'],
  along: ['segments/ --query today.fit --min-share 80%'],
  overlaps: ['rides/ --query today.gpx --exclude-self --min-share 50%'],
  sections: ['rides/ --trips --min-length 1000 -k 10 --plot sections.svg'],
  pairs: ['rides/ --radius 100 --format csv'],
  groups: ['rides/ --plot groups.svg', 'export.zip --radius 100 --direction either'],
  distances: ['rides/ > matrix.csv', 'rides/ -o matrix.npy --condensed --ids ids.csv --epsilon 0.01'],
  neighbors: ['rides/ -k 3 --format csv'],
  outliers: ['rides/ --trips --plot odd.svg', 'rides/ --trips --min-share 80% -k 20'],
  clusters: ['storms.csv -k 6 --max-vertices 8 --plot clusters.svg', 'rides/ -k 10 --objective median --format csv'],
  distance: ['planned.kml ridden.tcx'],
  info: ['rides/ --skip-invalid'],
  build: ['rides/ -o rides.fsi', 'rides/ -o postgres://localhost/tracks'],
  sync: ['rides.fsi rides/', 'rides.fsi rides/ export.zip --prune'],
  add: ['rides.fsi today.gpx'],
  remove: ['rides.fsi "Morning ride"'],
  attach: ['postgres://localhost/gis --table public.roads --id gid --geometry geom --name roads'],
  drop: ['postgres://localhost/gis --name roads'],
  view: ['rides/'],
  serve: ['indexes/', 'postgres://localhost/tracks --host 0.0.0.0 --timeout 10s'],
};

/** The examples of some commands, for the end of a help text. */
export const examples = (names: string[], most = Infinity) =>
  `\nExamples:\n${names.flatMap((name) => EXAMPLES[name].slice(0, most).map((rest) => `  frechet-search ${name} ${rest}`.trimEnd())).join('\n')}`;

export const CLOSING_HELP = `${examples(['example', 'routes', 'nearest', 'passes', 'overlaps', 'build', 'view', 'serve'], 1)}

Files may be recordings (GPX, KML, TCX, FIT, NMEA, IGC, PLT), maps (GeoJSON, Shapefile, GeoPackage, FlatGeobuf, WKT,
polylines, GTFS) or tables (CSV, JSON, xlsx, Parquet, Arrow, NumPy), zipped, gzipped or not.
Exit status is 0, 1 for bad input, or 2 for a wrong call.`;
