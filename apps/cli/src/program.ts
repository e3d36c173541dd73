import { isAddress } from '@frechet-search/sync';
import { Command } from 'commander';
import { version } from '../package.json';
import { clusters, distances, neighbors, outliers } from './commands/collection.js';
import { attach, drop } from './commands/database.js';
import { distance } from './commands/distance.js';
import { example } from './commands/example.js';
import { info } from './commands/info.js';
import { groups, pairs, routes } from './commands/same-route.js';
import { add, build, remove, sync } from './commands/saved.js';
import { searching } from './commands/search.js';
import { serve } from './commands/serve.js';
import { overlaps, sections } from './commands/shared.js';
import { view } from './commands/view.js';
import { addFlags, TABLE_FLAGS, FILE_FLAGS, TRIP_FLAGS, type FlagName } from './flags.js';
import { byQuestion, CLOSING_HELP, examples, questionOf } from './help.js';

const DATA =
  'files, folders or zip archives of curves, a saved index or its postgres:// address, or - for standard input';

const COMPARING: readonly FlagName[] = ['mostly', 'partial', 'direction', 'metric', 'normalize'];

const MEASURING: readonly FlagName[] = ['mostly', 'direction', 'metric', 'normalize'];

const CHOOSING: readonly FlagName[] = ['where', 'since', 'until', 'days', 'hours', 'zone'];
/** The commands that take flags to choose curves are those with data, but for these. */
const TAKING_ALL = ['info', 'build'];
/** These neither search nor write, so they wait for nothing but a database. */
const ONLY_READING = ['info', 'view'];

/** The flags for a database, of the commands that do not take just `--name`. */
const IN_A_DATABASE: Record<string, readonly FlagName[]> = {
  example: [],
  serve: [],
  build: ['name', 'shard'],
  sync: ['name', 'shard'],
};

/** The commands and their arguments. A wrong call throws a `CommanderError`. */
export function createProgram(): Command {
  const program = new Command('frechet-search')
    .description('Find the curves most like a query, by the continuous Fréchet distance.')
    .version(version)
    .addHelpText('after', CLOSING_HELP)
    .showHelpAfterError('Add --help to see how to call it.')
    .hook('preAction', (_, action) => checkDatabaseFlags(action))
    .exitOverride();

  const command = (
    name: string,
    description: string,
    own: readonly FlagName[],
    compares: readonly FlagName[],
    reads = true,
    chooses = false,
  ) => {
    const made = program
      .command(name)
      .description(description)
      .helpGroup(questionOf(name))
      .addHelpText('after', examples([name]));
    addFlags(made, 'Options:', name === 'example' ? own : [...own, 'timeout']);
    addFlags(made, 'Comparing:', compares);
    addFlags(made, 'Choosing curves, or passes by when they began:', chooses ? CHOOSING : []);
    addFlags(made, 'With a postgres:// address:', IN_A_DATABASE[name] ?? ['name']);
    addFlags(made, 'Reading files:', reads ? [...FILE_FLAGS, 'dropSpikes'] : []);
    addFlags(made, 'Cutting recordings into trips:', reads ? TRIP_FLAGS : []);
    addFlags(made, 'Reading tables (a column is a name, or a number from 1):', reads ? TABLE_FLAGS : []);
    return made;
  };
  const onData = (name: string, description: string, own: readonly FlagName[], compares: readonly FlagName[]) =>
    command(name, description, own, compares, true, !TAKING_ALL.includes(name)).argument('<data...>', DATA);

  command('example', "search Berlin's transit routes with a rough sketch", ['format'], [], false).action(example);
  onData(
    'routes',
    'find the routes that were taken, with their counts, dates and times',
    ['usualRadius', 'minSize', 'typical', 'format', 'map'],
    ['routeShare', 'direction'],
  ).action(routes);
  onData(
    'nearest',
    'find the curves nearest to each query',
    ['query', 'k', 'epsilon', 'method', 'maxDistance', 'repeats', 'excludeSelf', 'sort', 'format', 'plot'],
    COMPARING,
  ).action(searching('nearest'));
  onData(
    'within',
    'find all curves within a radius of each query',
    ['query', 'radius', 'repeats', 'excludeSelf', 'sort', 'format', 'plot'],
    COMPARING,
  ).action(searching('within'));
  onData(
    'passes',
    'list every pass of a curve over each query, such as laps, with its time',
    ['query', 'usualRadius', 'splits', 'excludeSelf', 'sort', 'format'],
    ['mostly', 'metric', 'direction'],
  ).action(searching('passes'));
  onData(
    'along',
    'list every stored curve, such as a segment, that each query passes, with its time',
    ['query', 'usualRadius', 'splits', 'excludeSelf', 'sort', 'format'],
    ['mostly', 'metric', 'direction'],
  ).action(searching('along'));
  onData(
    'overlaps',
    'find the curves that share stretches with each query, and how much',
    ['query', 'usualRadius', 'minLength', 'minShare', 'most', 'excludeSelf', 'format', 'map'],
    ['direction'],
  ).action(overlaps);
  onData(
    'sections',
    'find the stretches that many curves share, with their passes',
    ['usualRadius', 'minLength', 'minCurves', 'most', 'format', 'map'],
    ['direction'],
  ).action(sections);
  onData(
    'pairs',
    'list the pairs of curves within a radius of each other',
    ['radius', 'distances', 'format'],
    COMPARING,
  ).action(pairs);
  onData(
    'groups',
    'sort the curves into groups round a center',
    ['groupRadius', 'minSize', 'typical', 'format', 'map'],
    COMPARING,
  ).action(groups);
  onData(
    'clusters',
    'divide the curves into so many clusters, each round a simple center',
    ['clusterCount', 'maxVertices', 'objective', 'typical', 'format', 'map'],
    ['direction', 'normalize'],
  ).action(clusters);
  onData(
    'outliers',
    'find the curves that are least like any others',
    ['oddest', 'neighbors', 'tolerance', 'format', 'map'],
    MEASURING,
  ).action(outliers);
  onData(
    'neighbors',
    'find the nearest other curves of each curve',
    ['neighborCount', 'maxDistance', 'tolerance', 'format'],
    MEASURING,
  ).action(neighbors);
  onData(
    'distances',
    'write the distance of every pair, as CSV or for NumPy',
    ['matrixFile', 'matrixFormat', 'condensed', 'ids', 'tolerance'],
    MEASURING,
  ).action(distances);
  command('distance', 'measure the distance between two curves', ['format', 'plot'], COMPARING)
    .argument('<a>', 'a file with one curve, or - for standard input')
    .argument('<b>', 'a file with the other')
    .action(distance);
  onData('info', 'count the curves and vertices in files', ['format'], []).action(info);
  onData('build', 'save an index, which opens much faster than its files', ['output'], ['normalize']).action(build);
  command('sync', 'make or update an index, reading only new and changed files', ['prune'], ['normalize'])
    .argument('<index>', 'a saved index, which is made if there is none')
    .argument('<data...>', 'files, folders or zip archives of curves')
    .action(sync);
  command('add', 'add curves to a saved index', [], [])
    .argument('<index>', 'a saved index, or a postgres:// address')
    .argument('<data...>', DATA)
    .action(add);
  command('remove', 'remove curves from a saved index', [], [], false)
    .argument('<index>', 'a saved index, or a postgres:// address')
    .argument('<id...>', 'the ids of the curves')
    .action(remove);
  command('attach', 'search a PostGIS table where it is', ['table', 'idColumn', 'geometryColumn', 'space'], [], false)
    .argument('<address>', 'the database, as postgres://HOST/DATABASE')
    .action(attach);
  command('drop', 'remove an index from a database', [], [], false)
    .argument('<address>', 'the database, as postgres://HOST/DATABASE')
    .action(drop);
  command('view', 'draw a route in a browser and see its matches', ['port'], [])
    .argument('[data...]', `${DATA}; by default, the example`)
    .action(view);
  const serving = [
    'servicePort',
    'host',
    'readOnly',
    'allowOrigin',
    'maxBody',
    'maxResults',
    'maxQueue',
    'workers',
  ] as const;
  command('serve', 'answer programs in any language, over HTTP', serving, [], false)
    .argument('<home>', 'a folder, which holds NAME.fsi for each index, or a postgres:// address')
    .addHelpText('after', '\nWith FRECHET_SEARCH_TOKEN set, requests need the header "Authorization: Bearer TOKEN".')
    .action(serve);
  // The help lists commands, and their headings, in this order.
  (program.commands as Command[]).sort((a, b) => byQuestion(a.name(), b.name()));
  return program.commandsGroup('How do I call it?').helpCommand(true);
}

/** No flag is ignored, so those for a database need an address. */
function checkDatabaseFlags(action: Command) {
  const { name, shard, timeout, output = '', query = '' } = action.opts();
  if (shard && !isAddress(output || action.args[0]))
    action.error('error: --shard needs a postgres:// address as the index.');
  if ([...action.args, output, query].some(isAddress)) return;
  if (name !== undefined) action.error('error: --name needs a postgres:// address.');
  if (timeout !== undefined && ONLY_READING.includes(action.name()))
    action.error('error: --timeout needs a postgres:// address here.');
}
