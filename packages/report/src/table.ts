import { clusterTable, outlierTable } from './collection-tables.js';
import { type Column, RANK, writeColumns, writeItems } from './columns.js';
import { groupTable } from './group-table.js';
import { distanceText, lengthText, positionText, shareText, spanText, wholeText } from './measures.js';
import { printable } from './printable.js';
import { nameOf } from './properties.js';
import type {
  DistanceResult,
  QueryResult,
  Report,
  ReportedMatch,
  ReportedOverlap,
  ReportedPlace,
  ReportedSection,
  Space,
} from './report.js';
import { dateText, durationOf, durationText, quantile, speedText, splitDurations, trustedDuration } from './timing.js';

/** A report as text for a person to read, with rounded distances and their unit. */
export function writeTable(report: Report): string {
  switch (report.kind) {
    case 'matches':
      return underQueries(report.results, (matches) => matchTable(matches, report) + splitTable(matches, report));
    case 'overlaps':
      return underQueries(report.results, (matches) => overlapTable(matches, report));
    case 'sections':
      return report.sections.length > 0 ? sectionTable(report.sections, report) : 'No sections.\n';
    case 'distance':
      return distanceLines(report, report.space);
    case 'likeness':
      return `${distanceText(report.distance, report.space)}\nAt that radius, ${shareText(report.share ?? 1)} matches.\n`;
    case 'pairs':
      return report.pairs.length > 0 ? writeColumns(['left', 'left'], [['A', 'B'], ...report.pairs]) : 'No pairs.\n';
    case 'groups':
      return groupTable(report);
    case 'clusters':
      return clusterTable(report);
    case 'outliers':
      return outlierTable(report);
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

function matchTable(matches: readonly ReportedMatch[], { space, normalize }: Report): string {
  const unit = normalize === 'shape' ? 'curve radii' : 'coordinate units';
  return writeItems(matches, [
    RANK,
    [
      space === 'geographic' ? 'Distance' : `Distance (${unit})`,
      'right',
      ({ distance }) => distanceText(distance, space),
    ],
    ['Share', 'right', ({ share }) => (share === undefined ? '' : shareText(share))],
    ['Id', 'left', ({ id }) => id],
    ['Direction', 'left', ({ reversed }) => (reversed === undefined ? '' : reversed ? 'reversed' : 'forward')],
    ['Date (UTC)', 'left', ({ start }) => dateText(start)],
    ['Duration', 'right', (match) => durationText(durationOf(match))],
    ['Speed', 'right', (match) => speedText(match, space)],
    ['Doubts', 'left', doubtsText],
    // A time says where a stretch is better than its vertices do.
    ['Vertices', 'left', ({ span, start }) => (span && !dateText(start) ? spanText(span) : '')],
    ['Name', 'left', ({ id, properties }) => nameOf(id, properties)],
  ]);
}

function doubtsText({ estimated, unrecorded }: ReportedMatch): string {
  const gaps = unrecorded && `${shareText(Math.max(0.01, unrecorded))} unrecorded`;
  return [estimated && 'estimated', gaps].filter(Boolean).join(', ');
}

/** A row for each split and a column for each pass, under its rank, since a long query has many splits. */
function splitTable(
  matches: readonly ReportedMatch[],
  { space, splitLength = NaN }: Report & { kind: 'matches' },
): string {
  const all = matches.map(({ splits = [] }) => splitDurations(splits));
  const rows = Array.from({ length: all.reduce((most, { length }) => Math.max(most, length), 0) }, (_, row) => row);
  if (rows.length === 0) return '';
  const from = (row: number) => (splitLength > 0 ? markText(row * splitLength, space) : String(row + 1));
  const passes = all.map((own, at): Column<number> => [`#${at + 1}`, 'right', (row) => signedDuration(own.at(row))]);
  return `\n${writeItems(rows, [[splitLength > 0 ? 'From' : 'Split', 'right', from], ...passes])}`;
}

const markText = (length: number, space: Space) =>
  `${Number(length.toPrecision(12)).toLocaleString('en-US', { maximumSignificantDigits: 12 })}${space === 'geographic' ? ' m' : ''}`;

/** A clock that stepped back makes a split take less than no time. */
const signedDuration = (seconds: number | undefined) =>
  seconds !== undefined && seconds < 0 ? `-${durationText(-seconds)}` : durationText(seconds);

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
      const durations = passes.flatMap((pass) => trustedDuration(pass) ?? []).sort((a, b) => a - b);
      return durations.length > 0 ? durationText(quantile(durations, share)) : '';
    },
  ];
  return writeItems(sections, [
    RANK,
    ['Length', 'right', ({ length }) => lengthText(length, space)],
    ['Passes', 'right', ({ passes }) => wholeText(passes.length)],
    ['Curves', 'right', ({ passes }) => wholeText(new Set(passes.map(({ id }) => id)).size)],
    ['Estimated', 'right', ({ passes }) => countText(passes.filter(({ estimated }) => estimated).length)],
    durationAt('Best', 0),
    durationAt('Median', 0.5),
    ['On', 'left', ({ id }) => id],
    ['Vertices', 'left', ({ span }) => spanText(span.map(Math.round))],
    ['Name', 'left', ({ id }) => nameOf(id, propertiesOf?.(id))],
  ]);
}

const countText = (count: number) => (count > 0 ? wholeText(count) : '');

function distanceLines({ a, b, distance, reversed, span, worst }: DistanceResult, space: Space): string {
  const place = (id: string, { position, point }: ReportedPlace) =>
    `vertex ${positionText(position)} of ${printable(id)} (${point.map((value) => Number(value.toPrecision(9))).join(', ')})`;
  const lines = [distanceText(distance, space), `Farthest apart at ${place(a, worst.a)} and ${place(b, worst.b)}.`];
  if (reversed !== undefined) lines.push(`They match in ${reversed ? 'opposite directions' : 'the same direction'}.`);
  if (span) lines.push(`The stretch that matches is vertices ${spanText(span)} of ${printable(b)}.`);
  return lines.map((line) => `${line}\n`).join('');
}
