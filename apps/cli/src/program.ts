import { Command } from 'commander';
import { version } from '../package.json';
import { distance } from './commands/distance.js';
import { example } from './commands/example.js';
import { info } from './commands/info.js';
import { groups, pairs } from './commands/same-route.js';
import { nearest, passes, within } from './commands/search.js';
import { addFlags, type FlagName } from './flags.js';

const DATA = 'GeoJSON or JSON Lines files, gzipped or not; folders of them; or - for standard input';

const COMPARING: readonly FlagName[] = ['partial', 'direction', 'metric', 'normalize'];
const READING: readonly FlagName[] = ['space', 'dropSpikes'];

const CLOSING_HELP = `
Examples:
  frechet-search example
  frechet-search nearest rides/ --query sketch.geojson -k 5
  frechet-search within rides.jsonl.gz --query ride.json --radius 50 --space geographic
  frechet-search distance a.geojson b.geojson --format json

A line of JSON Lines is a GeoJSON feature, or a curve in any dimension:
  {"id": "a", "points": [[0, 0], [1, 2]], "properties": {"name": "A"}}

Exit status is 0, 1 for bad input, or 2 for a wrong call.`;

/** The commands and their arguments. A wrong call throws a `CommanderError`. */
export function createProgram(): Command {
  const program = new Command('frechet-search')
    .description('Find the curves most like a query, by the continuous Fréchet distance.')
    .version(version)
    .addHelpText('after', CLOSING_HELP)
    .showHelpAfterError('Add --help to see how to call it.')
    .exitOverride();

  const command = (
    name: string,
    description: string,
    own: readonly FlagName[],
    compares: readonly FlagName[],
    reads = READING,
  ) => {
    const made = program.command(name).description(description);
    addFlags(made, 'Options:', own);
    addFlags(made, 'Comparing:', compares);
    addFlags(made, 'Reading files:', reads);
    return made;
  };
  const onData = (...args: Parameters<typeof command>) => command(...args).argument('<data...>', DATA);

  command('example', "search Berlin's transit routes with a rough sketch", ['format'], [], []).action(example);
  onData(
    'nearest',
    'find the curves nearest to each query',
    ['query', 'k', 'epsilon', 'method', 'maxDistance', 'threads', 'format'],
    COMPARING,
  ).action(nearest);
  onData(
    'within',
    'find all curves within a radius of each query',
    ['query', 'radius', 'threads', 'format'],
    COMPARING,
  ).action(within);
  onData(
    'passes',
    'list every pass of a curve over each query, such as laps',
    ['query', 'radius', 'format'],
    ['metric', 'direction'],
  ).action(passes);
  onData('pairs', 'list the pairs of curves within a radius of each other', ['radius', 'format'], COMPARING).action(
    pairs,
  );
  onData('groups', 'sort the curves into groups round a center', ['radius', 'format'], COMPARING).action(groups);
  command('distance', 'measure the distance between two curves', ['format'], COMPARING)
    .argument('<a>', 'a file with one curve, or - for standard input')
    .argument('<b>', 'a file with the other')
    .action(distance);
  onData('info', 'count the curves and vertices in files', ['format'], []).action(info);
  return program;
}
