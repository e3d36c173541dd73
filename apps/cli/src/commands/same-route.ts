import { reportOn } from '@frechet-search/answers';
import { type CurveIndex, frechetDistance, frechetShare, type Group, ROUTE_SHARE } from '@frechet-search/core';
import { counted, type MapLayer, streamPairs, writeMap, writeReport } from '@frechet-search/report';
import { choiceIn } from '../choice.js';
import { loadData } from '../data.js';
import { compareOptions, type Flags } from '../flags.js';
import { print, printChunks, printNotice } from '../print.js';
import { progressBar } from '../progress.js';
import { announced, radiusFor } from '../radius.js';
import { savePlot } from '../results.js';

/** Prints each pair of curves within the radius of each other. */
export async function pairs(paths: readonly string[], flags: Flags): Promise<void> {
  const { index } = await loadData(paths, flags);
  const found = index.pairs(flags.radius, {
    ...compareOptions(flags),
    ...(await choiceIn(index, flags)),
    onProgress: progressBar('Comparing'),
  });
  const { shareOf } = measuresOn(index, flags);
  await printChunks(streamPairs({ ...reportOn(index), pairs: found, shareOf }, flags.format));
}

/** Prints groups of curves that are within the radius of their center. */
export async function groups(paths: readonly string[], flags: Flags): Promise<void> {
  const { index } = await loadData(paths, flags);
  const radius =
    flags.radius ??
    announced(index.suggestRadius({ ...compareOptions(flags), ...(await choiceIn(index, flags)) }), index);
  const found = index.groups(radius, {
    ...compareOptions(flags),
    ...(await choiceIn(index, flags)),
    onProgress: progressBar('Comparing'),
  });
  if (found.length > 1 && found.length === index.size && index.space === 'geographic')
    printNotice('No two curves are alike. For real recordings, try the command routes.');
  await savePlot(flags.plot, () => writeMap(layersOf(found, 'curve', index, flags), index.space));
  printGroups(found, 'group', index, { ...flags, radius });
}

/** Cuts recordings into trips, and prints the routes that those take. */
export async function routes(paths: readonly string[], flags: Flags): Promise<void> {
  const { index } = await loadData(paths, flags, { needsTrips: true });
  const { minShare = ROUTE_SHARE, minSize = 2, direction, timeout } = flags;
  const choice = await choiceIn(index, flags);
  const radius = radiusFor(index, flags);
  const found = index.routes(radius, { ...choice, minShare, direction, timeout, onProgress: progressBar('Comparing') });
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

function printGroups(found: readonly Group[], noun: 'group' | 'route', index: CurveIndex, flags: Flags) {
  const { radius, minSize, format } = flags;
  const { distanceOf, shareOf } = measuresOn(index, flags);
  // With `partial`, a member lies along its center.
  const likenessOf = (center: string, id: string) => {
    const [a, b] = flags.partial ? [id, center] : [center, id];
    return { distance: id === center ? 0 : Math.min(radius, distanceOf(a, b)), share: shareOf?.(a, b) };
  };
  print(writeReport({ kind: 'groups', ...reportOn(index), groups: found, radius, minSize, noun, likenessOf }, format));
}

/** The centers of the groups that are large enough, largest first. */
function layersOf(found: readonly Group[], noun: string, index: CurveIndex, { minSize = 2 }: Flags): MapLayer[] {
  const shown = found
    .filter(({ members }) => members.length >= minSize)
    .sort((a, b) => b.members.length - a.members.length);
  return shown.map(({ center, members }, rank) => ({
    label: `${rank + 1}: ${counted(members.length, noun)} like ${center}`,
    lines: [pointsOf(index, center)],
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
