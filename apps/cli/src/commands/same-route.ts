import { reportOn } from '@frechet-search/answers';
import { type CurveIndex, frechetDistance, frechetShare, ROUTE_SHARE, type Where } from '@frechet-search/core';
import {
  counted,
  type MapLayer,
  type ReportedGroup,
  streamPairBatches,
  writeMap,
  writeReport,
} from '@frechet-search/report';
import { compareOptions, type Flags } from '../flags.js';
import { startJob, withTypical } from '../job.js';
import { print, printChunks, printNotice } from '../print.js';
import { announced, radiusFor } from '../radius.js';
import { savePlot } from '../results.js';

/** Prints each pair of curves within the radius of each other. */
export async function pairs(paths: readonly string[], flags: Flags): Promise<void> {
  const { index, jobs, options } = await startJob(paths, flags);
  const { radius, distances, format } = flags;
  const about = { ...reportOn(index), shareOf: measuresOn(index, flags).shareOf, hasDistances: distances };
  await printChunks(streamPairBatches(jobs.pairs(radius, { ...options, distances }), about, format));
}

/** Prints groups of curves that are within the radius of their center. */
export async function groups(paths: readonly string[], flags: Flags): Promise<void> {
  const { index, jobs, options } = await startJob(paths, flags);
  const radius = flags.radius ?? announced(index.suggestRadius({ ...options, onProgress: undefined } as Where), index);
  // Parts of a center have no line in common, and that of normalized curves lies at the origin, with all the others.
  const isDrawn = flags.plot !== undefined && !flags.partial && !index.normalize;
  const found = await withTypical(await jobs.groups(radius, options), jobs, flags, leastSize(flags, isDrawn));
  if (found.length > 1 && found.length === index.size && index.space === 'geographic')
    printNotice('No two curves are alike. For real recordings, try the command routes.');
  await savePlot(flags.plot, () => writeMap(layersOf(found, 'curve', index, flags), index.space));
  printGroups(found, 'group', index, { ...flags, radius });
}

/** Cuts recordings into trips, and prints the routes that those take. */
export async function routes(paths: readonly string[], flags: Flags): Promise<void> {
  const { index, jobs, options, choice } = await startJob(paths, flags, { needsTrips: true });
  const { minShare = ROUTE_SHARE, minSize = 2 } = flags;
  const radius = radiusFor(index, flags);
  const found = await withTypical(
    await jobs.routes(radius, options),
    jobs,
    flags,
    leastSize(flags, flags.plot !== undefined),
  );
  const short = index.size - found.reduce((sum, { members }) => sum + members.length, 0);
  const orOthers = Object.values(choice).some((value) => value !== undefined) ? 'were not chosen, or ' : '';
  if (short > 0)
    printNotice(`Left out ${counted(short, 'trip')} that ${orOthers}stayed within five radii of the start.`);
  await savePlot(flags.plot, () => {
    const rest = found.filter(({ members }) => members.length < minSize).flatMap(({ members }) => members);
    const label = counted(rest.length, 'other trip');
    const background =
      rest.length > 0 ? [{ label, lines: rest.map((id) => pointsOf(index, id)), isBackground: true }] : [];
    return writeMap([...layersOf(found, 'trip', index, flags), ...background], index.space, { closeUp: true });
  });
  printGroups(found, 'route', index, { ...flags, radius, minShare });
}

/** The size from which a group's typical line is needed. */
function leastSize({ typical, minSize }: Flags, isDrawn: boolean): number {
  return typical ? (minSize ?? 1) : isDrawn ? (minSize ?? 2) : Infinity;
}

function printGroups(found: readonly ReportedGroup[], noun: 'group' | 'route', index: CurveIndex, flags: Flags) {
  const { radius, minSize, typical, format } = flags;
  const groups = typical ? found : found.map((group) => ({ ...group, typical: undefined }));
  const { distanceOf, shareOf } = measuresOn(index, flags);
  // With `partial`, a member lies along its center.
  const likenessOf = (center: string, id: string) => {
    const [a, b] = flags.partial ? [id, center] : [center, id];
    return { distance: id === center ? 0 : Math.min(radius, distanceOf(a, b)), share: shareOf?.(a, b) };
  };
  print(
    writeReport(
      { kind: 'groups', ...reportOn(index), groups, radius, minSize, noun, likenessOf, hasTypical: typical },
      format,
    ),
  );
}

/** The typical lines or else the centers of the groups that are large enough, largest first. */
function layersOf(
  found: readonly ReportedGroup[],
  noun: string,
  index: CurveIndex,
  { minSize = 2 }: Flags,
): MapLayer[] {
  const shown = found
    .filter(({ members }) => members.length >= minSize)
    .sort((a, b) => b.members.length - a.members.length);
  return shown.map(({ center, members, typical }, rank) => ({
    label: `${rank + 1}: ${counted(members.length, noun)} like ${center}`,
    lines: [typical ?? pointsOf(index, center)],
    weight: members.length / shown[0].members.length,
  }));
}

/** How far apart two stored curves are, and with `--min-share`, how much of them matches. */
function measuresOn(index: CurveIndex, flags: Flags) {
  const options = { ...compareOptions(flags), space: index.space, normalize: index.normalize };
  const distanceOf = (a: string, b: string) => frechetDistance(pointsOf(index, a), pointsOf(index, b), options);
  const { radius, minShare = 1 } = flags;
  const shareOf = (a: string, b: string) =>
    // Near the limit, a match may be seen from only one of its sides.
    Math.max(minShare, frechetShare(pointsOf(index, a), pointsOf(index, b), radius, options));
  return { distanceOf, shareOf: minShare < 1 ? shareOf : undefined };
}

const pointsOf = (index: CurveIndex, id: string) => index.get(id)?.points ?? [];
