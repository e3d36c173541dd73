// What the commands about a whole collection share.
import { type Group, InvalidOptionError } from '@frechet-search/core';
import { onThreads, type ThreadedJobs } from '@frechet-search/core/node';
import { choiceIn } from './choice.js';
import { loadData, type Roles } from './data.js';
import { compareOptions, type Flags } from './flags.js';
import { progressBar } from './progress.js';

/** The data, its jobs on all cores, and the options that every job takes. */
export async function startJob(paths: readonly string[], flags: Flags, roles?: Roles) {
  checkTypical(flags);
  const { index } = await loadData(paths, flags, roles);
  const choice = await choiceIn(index, flags);
  const options = { ...compareOptions(flags), ...choice, onProgress: progressBar('Comparing') };
  return { index, choice, options, jobs: onThreads(index, { threads: flags.threads }) };
}

/** Groups or clusters, of which those with `least` members or more have their typical line. */
export async function withTypical<One extends Pick<Group, 'members'>>(
  found: readonly One[],
  jobs: ThreadedJobs,
  { direction, maxVertices, timeout }: Flags,
  least: number,
): Promise<(One & { typical?: number[][] })[]> {
  const large = found.filter(({ members }) => members.length >= least);
  if (large.length === 0) return [...found];
  const options = { direction, maxVertices, timeout, onProgress: progressBar('Averaging') };
  const lines = await jobs.typicalOfEach(
    large.map(({ members }) => members),
    options,
  );
  const lineOf = new Map(large.map((one, at) => [one, lines[at].points]));
  return found.map((one) => ({ ...one, typical: lineOf.get(one) }));
}

function checkTypical({ typical, partial, format, plot }: Flags) {
  if (!typical || !(partial || (format === 'table' && plot === undefined))) return;
  const message = partial
    ? '--typical does not go with --partial: members that are parts of their center have no line in common.'
    : '--typical needs --format json, csv or geojson, or --plot, since a table cannot show a line.';
  throw new InvalidOptionError('UNSUPPORTED_COMBINATION', 'typical', message);
}
