import { distanceText } from './measures.js';
import { colourAt, flatten, type Line, QUERY_STYLE, writePicture } from './picture.js';
import type { ReportedPlace, Space } from './report.js';

/** A query and its matches, to be drawn. */
export interface PlottedQuery {
  readonly id: string;
  readonly points: Line;
  readonly matches: readonly {
    readonly id: string;
    readonly points: Line;
    readonly distance: number;
    /** Where the query and this curve are farthest apart. Curves that are only mostly alike have no such place. */
    readonly worst?: readonly [ReportedPlace, ReportedPlace];
  }[];
}

const GAP_STYLE = 'stroke="#dc2626" class="gap"';

/** An SVG picture of queries, their matches and each worst gap. It shows two axes, or a series against its progress. */
export function writePlot(queries: readonly PlottedQuery[], space: Space): string {
  const strokes = queries.flatMap(({ id, points, matches }) => [
    ...matches.map((match, rank) => ({
      line: match.points.map((point, at) => flatten(point, at, match.points)),
      style: `stroke="${colourAt(rank)}" stroke-opacity=".8"`,
      title: `${match.id}: ${distanceText(match.distance, space)}`,
      isListed: true,
    })),
    {
      line: points.map((point, at) => flatten(point, at, points)),
      style: QUERY_STYLE,
      title: `Query: ${id}`,
      isListed: true,
    },
    ...matches.flatMap(({ worst, points: other }, rank) =>
      !worst
        ? []
        : {
            line: worst.map(({ point, position }, side) => flatten(point, position, side ? other : points)),
            style: GAP_STYLE,
            title: 'Worst gap',
            isListed: rank === 0,
          },
    ),
  ]);
  return writePicture(
    strokes,
    strokes.filter(({ isListed }) => isListed),
    space,
    queries[0]?.points[0].length === 1,
  );
}
