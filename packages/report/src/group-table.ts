import { RANK, writeItems } from './columns.js';
import { distanceText, lengthText, wholeText } from './measures.js';
import { nameOf } from './properties.js';
import type { Report } from './report.js';
import { dateText, durationText } from './timing.js';
import { counted, listed } from './wording.js';

/** A summary, and then the groups that are large enough, largest first. */
export function groupTable({
  groups,
  radius,
  minSize = 2,
  noun = 'group',
  space,
  timingOf,
  propertiesOf,
}: Report & { kind: 'groups' }): string {
  const shown = groups
    .filter(({ members }) => members.length >= minSize)
    .sort((a, b) => b.members.length - a.members.length);
  const curvesIn = (some: typeof groups) => some.reduce((sum, { members }) => sum + members.length, 0);
  const lone = minSize > 1 ? groups.filter(({ members }) => members.length === 1).length : 0;
  const small = curvesIn(groups) - curvesIn(shown) - lone;
  const summary = [
    `${radius === undefined ? '' : `Within ${distanceText(radius, space)}: `}${counted(curvesIn(shown), noun === 'route' ? 'trip' : 'curve')} ${noun === 'route' ? 'on' : 'in'} ${counted(shown.length, noun)}`,
    ...(small > 0 ? [`${wholeText(small)} in ${noun}s of fewer than ${wholeText(minSize)}`] : []),
    ...(lone > 0 ? [`${wholeText(lone)} alone`] : []),
  ];
  if (shown.length === 0) return `${summary.join(', ')}.\n`;
  const days = shown.map(({ members }) => members.flatMap((id) => timingOf?.(id).start ?? []).sort((a, b) => a - b));
  const dayText = (time: number | undefined) => dateText(time).split(' ')[0];
  const table = writeItems(shown, [
    RANK,
    [noun === 'route' ? 'Trips' : 'Size', 'right', ({ members }) => wholeText(members.length)],
    ['Length', 'right', ({ center, length }) => lengthText(length ?? timingOf?.(center).length, space)],
    ['Median', 'right', ({ medianDuration }) => durationText(medianDuration && medianDuration / 1000)],
    ['First', 'left', (_, at) => dayText(days[at][0])],
    ['Last', 'left', (_, at) => dayText(days[at].at(-1))],
    ['Center', 'left', ({ center }) => center],
    ['Name', 'left', ({ center }) => nameOf(center, propertiesOf?.(center))],
    ['Others', 'left', ({ center, members }) => listed(members.filter((id) => id !== center))],
  ]);
  return `${summary.join(', ')}.\n\n${table}`;
}
