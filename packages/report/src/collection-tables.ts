// The tables about a whole collection.
import { RANK, writeItems } from './columns.js';
import { distanceText, lengthText, wholeText } from './measures.js';
import { nameOf } from './properties.js';
import type { Report } from './report.js';
import { dateText, quantile } from './timing.js';
import { listed } from './wording.js';

export function outlierTable({ outliers, space, timingOf, propertiesOf }: Report & { kind: 'outliers' }): string {
  if (outliers.length === 0) return 'No curves.\n';
  return writeItems(outliers, [
    RANK,
    ['Score', 'right', ({ score }) => distanceText(score, space)],
    ['Id', 'left', ({ id }) => id],
    ['Length', 'right', ({ id }) => lengthText(timingOf?.(id).length, space)],
    ['Date (UTC)', 'left', ({ id }) => dateText(timingOf?.(id).start)],
    ['Name', 'left', ({ id }) => nameOf(id, propertiesOf?.(id))],
  ]);
}

export function clusterTable({ clusters, space }: Report & { kind: 'clusters' }): string {
  if (clusters.length === 0) return 'No curves.\n';
  return writeItems(clusters, [
    RANK,
    ['Size', 'right', ({ members }) => wholeText(members.length)],
    ['Radius', 'right', ({ radius }) => distanceText(radius, space)],
    [
      'Median',
      'right',
      ({ distances }) =>
        distanceText(
          quantile(
            distances.toSorted((a, b) => a - b),
            0.5,
          ),
          space,
        ),
    ],
    [
      'Members, nearest first',
      'left',
      ({ members, distances }) =>
        listed([...members.keys()].sort((a, b) => distances[a] - distances[b]).map((at) => members[at])),
    ],
  ]);
}
