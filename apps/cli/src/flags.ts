// Every flag, how its text is parsed, and the library option that it becomes.
import type { CompareOptions, Method, Normalization, Space } from '@frechet-search/core';
import { OUTPUT_FORMATS, type OutputFormat, type ReadOptions } from '@frechet-search/io';
import { type Command, InvalidArgumentError, Option } from 'commander';

/** The values of the flags. A command gets those that it lists. */
export interface Flags extends CompareOptions {
  readonly format: OutputFormat;
  readonly query: string;
  readonly radius: number;
  readonly space?: Space;
  readonly normalize?: Normalization;
  readonly dropSpikes?: number;
  readonly k?: number;
  readonly epsilon?: number;
  readonly method?: Method;
  readonly maxDistance?: number;
  readonly threads?: number;
}

/** Names a flag for {@link addFlags}. */
export type FlagName = keyof Flags;

/** Every method of search. */
export const METHODS: readonly Method[] = ['direct', 'encoding', 'surrogate'];

const UNIT = 'in metres if the space is geographic';

const option = (flag: string, help: string) => new Option(flag, help);
const amount = (flag: string, help: string) => option(flag, help).argParser(parseAmount);

const FLAGS: Record<FlagName, () => Option> = {
  format: () => option('--format <format>', 'how to print the results').choices(OUTPUT_FORMATS).default('table'),
  query: () =>
    option('--query <file>', 'the curve or curves to search for, or - for standard input')
      .argParser(parseQuery)
      .makeOptionMandatory(),
  radius: () => amount('--radius <distance>', `the greatest distance, ${UNIT}`).makeOptionMandatory(),
  space: () =>
    option('--space <space>', 'plain coordinates, or longitude and latitude; by default, what the files say').choices([
      'euclidean',
      'geographic',
    ]),
  normalize: () =>
    option('--normalize <what>', "ignore each curve's position, or for shape its position and size").choices([
      'position',
      'shape',
    ]),
  dropSpikes: () => amount('--drop-spikes <jump>', `drop stray points that jump farther than this and back, ${UNIT}`),
  k: () => option('-k <count>', 'how many curves to find for each query (default: 1)').argParser(parseCount),
  epsilon: () =>
    amount(
      '--epsilon <share>',
      'accept curves up to 1 + share times too far (default: 0, exact; 0.1 for other methods)',
    ),
  method: () =>
    option(
      '--method <method>',
      "direct (default), or one of Cheng and Huang's structures; surrogate allows 3 + share",
    ).choices(METHODS),
  maxDistance: () => amount('--max-distance <distance>', `leave out farther curves, ${UNIT}`),
  metric: () =>
    option('--metric <metric>', 'continuous (default), or from vertex to vertex as in PostGIS').choices([
      'continuous',
      'discrete',
    ]),
  direction: () =>
    option('--direction <direction>', 'forward (default), or backwards too').choices(['forward', 'either']),
  partial: () => option('--partial', 'compare with the best stretch of each curve'),
  threads: () =>
    option('--threads <count>', 'answer the queries on this many threads (default: 1)').argParser(parseCount),
};

/** Gives a command the named flags, under a heading in its help. */
export function addFlags(command: Command, heading: string, names: readonly FlagName[]): void {
  for (const name of names) command.addOption(FLAGS[name]().helpGroup(heading));
}

/** The options for reading files. */
export function readOptions({ space }: Flags): ReadOptions {
  return { space };
}

/** The options for comparing two curves. */
export function compareOptions({ metric, direction, partial }: Flags): CompareOptions {
  return { metric, direction, partial };
}

// Number() alone would take "" for 0 and "0x10" for 16.
function parseAmount(text: string): number {
  if (/^\+?((\d+\.?\d*|\.\d+)(e[+-]?\d+)?|Infinity)$/.test(text.replace('E', 'e'))) return Number(text);
  throw new InvalidArgumentError('It must be a number from 0 up with no unit, such as 50 or 0.25.');
}

function parseCount(text: string): number {
  if (/^(0*[1-9]\d*|Infinity)$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number from 1 up, or Infinity.');
}

function parseQuery(path: string, earlier: string | undefined): string {
  if (earlier === undefined) return path;
  throw new InvalidArgumentError('Give --query once. Its file or folder may hold many curves.');
}
