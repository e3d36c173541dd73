import { Command } from 'commander';
import { version } from '../package.json';
import { distance } from './commands/distance.js';
import { example } from './commands/example.js';
import { info } from './commands/info.js';
import { nearest, within } from './commands/search.js';
import { addFlags, type FlagName } from './flags.js';

const DATA = 'GeoJSON or JSON Lines files, gzipped or not; folders of them; or - for standard input';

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

  const command = (name: string, description: string, flags: readonly FlagName[]) =>
    addFlags(program.command(name).description(description), flags);

  command('example', "search Berlin's transit routes with a rough sketch", ['format']).action(example);
  command('nearest', 'find the curves nearest to each query', [
    'query',
    'k',
    'epsilon',
    'method',
    'maxDistance',
    'space',
    'format',
  ])
    .argument('<data...>', DATA)
    .action(nearest);
  command('within', 'find all curves within a radius of each query', ['query', 'radius', 'space', 'format'])
    .argument('<data...>', DATA)
    .action(within);
  command('distance', 'measure the distance between two curves', ['space', 'format'])
    .argument('<a>', 'a file with one curve, or - for standard input')
    .argument('<b>', 'a file with the other')
    .action(distance);
  command('info', 'count the curves and vertices in files', ['space', 'format'])
    .argument('<data...>', DATA)
    .action(info);
  return program;
}
