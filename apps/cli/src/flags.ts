// Every flag, how its text is parsed, and the library option that it becomes.
import type { Method, NearestOptions, Space } from '@frechet-search/core';
import { OUTPUT_FORMATS, type OutputFormat, type ReadOptions } from '@frechet-search/io';
import { type Command, InvalidArgumentError, Option } from 'commander';

/** The values of the flags. A command gets those that it lists. */
export interface Flags {
  readonly format: OutputFormat;
  readonly query: string;
  readonly radius: number;
  readonly space?: Space;
  readonly k?: number;
  readonly epsilon?: number;
  readonly method?: Method;
  readonly maxDistance?: number;
}

/** Names a flag for {@link addFlags}. */
export type FlagName = keyof Flags;

/** Every method of search. */
export const METHODS: readonly Method[] = ['direct', 'encoding', 'surrogate'];

const UNIT = 'in metres if the space is geographic';

const FLAGS: Record<FlagName, () => Option> = {
  format: () => new Option('--format <format>', 'how to print the results').choices(OUTPUT_FORMATS).default('table'),
  query: () =>
    new Option('--query <file>', 'the curve or curves to search for, or - for standard input')
      .argParser(parseQuery)
      .makeOptionMandatory(),
  radius: () =>
    new Option('--radius <distance>', `the greatest distance, ${UNIT}`).argParser(parseAmount).makeOptionMandatory(),
  space: () =>
    new Option(
      '--space <space>',
      'plain coordinates, or longitude and latitude; by default geographic if any file is GeoJSON',
    ).choices(['euclidean', 'geographic']),
  k: () => new Option('-k <count>', 'how many curves to find for each query (default: 1)').argParser(parseCount),
  epsilon: () =>
    new Option(
      '--epsilon <share>',
      'accept curves up to 1 + share times too far (default: 0, exact; 0.1 for other methods)',
    ).argParser(parseAmount),
  method: () =>
    new Option(
      '--method <method>',
      "direct (default), or one of Cheng and Huang's structures; surrogate allows 3 + share",
    ).choices(METHODS),
  maxDistance: () =>
    new Option('--max-distance <distance>', `leave out farther curves, ${UNIT}`).argParser(parseAmount),
};

/** Gives a command the named flags. */
export function addFlags(command: Command, names: readonly FlagName[]): Command {
  for (const name of names) command.addOption(FLAGS[name]());
  return command;
}

/** The options for reading files. */
export function readOptions({ space }: Flags): ReadOptions {
  return { space };
}

/** The options for the `nearest` command's search. */
export function nearestOptions({ k, epsilon, method, maxDistance }: Flags): NearestOptions {
  return { k, epsilon, method, maxDistance };
}

/** The options for the `within` command's search. It prints distances, which the library's `within` does not give. */
export function withinOptions({ radius }: Flags): NearestOptions {
  return { k: Infinity, maxDistance: radius };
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
