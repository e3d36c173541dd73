import { type Column, RANK, writeColumns, writeItems } from './columns.js';
import { distanceText, lengthText, positionText, shareText, spanText, wholeText } from './measures.js';
import { printable } from './printable.js';
import { textProperty } from './properties.js';
import type {
  DistanceResult,
  Properties,
  QueryResult,
  Report,
  ReportedMatch,
  ReportedOverlap,
  ReportedPlace,
  ReportedSection,
  Space,
} from './report.js';
import { dateText, durationOf, durationText, quantile, speedText } from './timing.js';
import { counted, listed } from './wording.js';

/** A report as text for a person to read, with rounded distances and their unit. */
export function writeTable(report: Report): string {
  switch (report.kind) {
    case 'matches':
      return underQueries(report.results, (matches) => matchTable(matches, report));
    case 'overlaps':
      return underQueries(report.results, (matches) => overlapTable(matches, report));
    case 'sections':
      return report.sections.length > 0 ? sectionTable(report.sections, report) : 'No sections.\n';
    case 'distance':
      return distanceLines(report, report.space);
    case 'pairs':
      return report.pairs.length > 0 ? writeColumns(['left', 'left'], [['A', 'B'], ...report.pairs]) : 'No pairs.\n';
    case 'groups':
      return groupTable(report);
    case 'summary':
      return writeColumns(
        ['left', 'left'],
        [
          ['Curves', wholeText(report.curves)],
          ['Vertices', wholeText(report.vertices)],
          ['Dimension', String(report.dimension)],
          ['Space', `${report.space} (distances in ${report.space === 'geographic' ? 'metres' : 'coordinate units'})`],
        ],
      );
  }
}

function underQueries<Match>(
  results: readonly QueryResult<Match>[],
  table: (matches: readonly Match[]) => string,
): string {
  return results
    .map(({ query, matches }) => `Query: ${printable(query)}\n${matches.length > 0 ? table(matches) : 'No matches.\n'}`)
    .join('\n');
}

function nameOf(id: string, properties: Properties | undefined): string {
  const name = textProperty(properties, 'name') ?? '';
  // An id is often the name, after its file's.
  return id === name || id.endsWith(`:${name}`) ? '' : name;
}

function matchTable(matches: readonly ReportedMatch[], { space, normalize }: Report): string {
  const unit = normalize === 'shape' ? 'curve radii' : 'coordinate units';
  return writeItems(matches, [
    RANK,
    [
      space === 'geographic' ? 'Distance' : `Distance (${unit})`,
      'right',
      ({ distance }) => distanceText(distance, space),
    ],
    ['Id', 'left', ({ id }) => id],
    ['Direction', 'left', ({ reversed }) => (reversed === undefined ? '' : reversed ? 'reversed' : 'forward')],
    ['Date (UTC)', 'left', ({ start }) => dateText(start)],
    ['Duration', 'right', (match) => durationText(durationOf(match))],
    ['Speed', 'right', (match) => speedText(match, space)],
    // A time says where a stretch is better than its vertices do.
    ['Vertices', 'left', ({ span, start }) => (span && !dateText(start) ? spanText(span) : '')],
    ['Name', 'left', ({ id, properties }) => nameOf(id, properties)],
  ]);
}

function overlapTable(overlaps: readonly ReportedOverlap[], { space, timingOf }: Report): string {
  const directions = ({ stretches }: ReportedOverlap) => {
    const ways = new Set(stretches.map(({ reversed }) => reversed));
    return ways.has(undefined) ? '' : ways.size > 1 ? 'both' : ways.has(true) ? 'reversed' : 'forward';
  };
  return writeItems(overlaps, [
    RANK,
    ['Shared', 'right', ({ length }) => lengthText(length, space)],
    ['Of query', 'right', ({ share }) => shareText(share)],
    ['Of curve', 'right', ({ curveShare }) => shareText(curveShare)],
    ['Stretches', 'right', ({ stretches }) => wholeText(stretches.length)],
    ['Id', 'left', ({ id }) => id],
    ['Direction', 'left', directions],
    ['Date (UTC)', 'left', ({ id }) => dateText(timingOf?.(id).start)],
    ['Name', 'left', ({ id, properties }) => nameOf(id, properties)],
  ]);
}

function sectionTable(sections: readonly ReportedSection[], { space, propertiesOf }: Report): string {
  const durationAt = (heading: string, share: number): Column<ReportedSection> => [
    heading,
    'right',
    ({ passes }) => {
      const durations = passes.flatMap((pass) => durationOf(pass) ?? []).sort((a, b) => a - b);
      return durations.length > 0 ? durationText(quantile(durations, share)) : '';
    },
  ];
  return writeItems(sections, [
    RANK,
    ['Length', 'right', ({ length }) => lengthText(length, space)],
    ['Passes', 'right', ({ passes }) => wholeText(passes.length)],
    ['Curves', 'right', ({ passes }) => wholeText(new Set(passes.map(({ id }) => id)).size)],
    durationAt('Best', 0),
    durationAt('Median', 0.5),
    ['On', 'left', ({ id }) => id],
    ['Vertices', 'left', ({ span }) => spanText(span.map(Math.round))],
    ['Name', 'left', ({ id }) => nameOf(id, propertiesOf?.(id))],
  ]);
}

/** A summary, and then the groups that are large enough, largest first. */
function groupTable({
  groups,
  radius,
  minSize = 2,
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
    `${radius === undefined ? '' : `Within ${distanceText(radius, space)}: `}${counted(curvesIn(shown), 'curve')} in ${counted(shown.length, 'group')}`,
    ...(small > 0 ? [`${wholeText(small)} in groups of fewer than ${wholeText(minSize)}`] : []),
    ...(lone > 0 ? [`${wholeText(lone)} alone`] : []),
  ];
  if (shown.length === 0) return `${summary.join(', ')}.\n`;
  const days = shown.map(({ members }) => members.flatMap((id) => timingOf?.(id).start ?? []).sort((a, b) => a - b));
  const dayText = (time: number | undefined) => dateText(time).split(' ')[0];
  const table = writeItems(shown, [
    RANK,
    ['Size', 'right', ({ members }) => wholeText(members.length)],
    ['Length', 'right', ({ center }) => lengthText(timingOf?.(center).length, space)],
    ['First', 'left', (_, at) => dayText(days[at][0])],
    ['Last', 'left', (_, at) => dayText(days[at].at(-1))],
    ['Center', 'left', ({ center }) => center],
    ['Name', 'left', ({ center }) => nameOf(center, propertiesOf?.(center))],
    ['Others', 'left', ({ center, members }) => listed(members.filter((id) => id !== center))],
  ]);
  return `${summary.join(', ')}.\n\n${table}`;
}

function distanceLines({ a, b, distance, reversed, span, worst }: DistanceResult, space: Space): string {
  const place = (id: string, { position, point }: ReportedPlace) =>
    `vertex ${positionText(position)} of ${printable(id)} (${point.map((value) => Number(value.toPrecision(9))).join(', ')})`;
  const lines = [distanceText(distance, space), `Farthest apart at ${place(a, worst.a)} and ${place(b, worst.b)}.`];
  if (reversed !== undefined) lines.push(`They match in ${reversed ? 'opposite directions' : 'the same direction'}.`);
  if (span) lines.push(`The stretch that matches is vertices ${spanText(span)} of ${printable(b)}.`);
  return lines.map((line) => `${line}\n`).join('');
}
