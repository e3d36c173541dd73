// A search's results with what people want beside them: properties, times, and the lengths that speeds go by.
import {
  type CurveIndex,
  curveLength,
  type Match,
  type Neighbors,
  type OverlapMatch,
  type PassMatch,
  pointsBetween,
  type Span,
} from '@frechet-search/core';
import { byDuration, type Report, type ReportedMatch, type ReportedOverlap } from '@frechet-search/report';
import type { Found, Query, SearchName } from './search.js';

/** How results were asked for, and are to be listed. */
export interface PresentOptions {
  readonly partial?: boolean;
  /** Lowest first. What has no time comes last. */
  readonly sort?: 'distance' | 'duration' | 'date';
}

const ORDERS = {
  distance: (a: ReportedMatch, b: ReportedMatch) => a.distance - b.distance,
  duration: byDuration,
  date: (a: ReportedMatch, b: ReportedMatch) => (a.start ?? Infinity) - (b.start ?? Infinity) || 0,
};

/** What a report needs to know about the index that it comes from. */
export function reportOn(
  index: CurveIndex,
): Pick<Report, 'space' | 'normalize' | 'curveOf' | 'propertiesOf' | 'timingOf'> {
  const { space, normalize } = index;
  return {
    space,
    normalize,
    propertiesOf: (id) => index.describe(id)?.properties,
    timingOf(id) {
      const { start, end } = index.describe(id) ?? {};
      return {
        start,
        end,
        get length() {
          return lengthOf(index, id);
        },
      };
    },
    curveOf(id, span) {
      const curve = index.get(id);
      return curve && span ? { ...curve, points: pointsBetween(curve.points, span, { space }) } : curve;
    },
  };
}

function lengthOf(index: CurveIndex, id: string, span?: Span): number {
  const [{ space }, { points = [] } = {}] = [index, index.get(id)];
  return curveLength(span ? pointsBetween(points, span, { space }) : points, { space });
}

/** Makes reports of one search's results. Its index has the curves that they name, and must not change meanwhile. */
export class Presenter {
  readonly #lengths = new Map<string, number>();

  constructor(
    private readonly index: CurveIndex,
    private readonly name: SearchName,
    private readonly options: PresentOptions = {},
  ) {}

  /** The report on some queries, each with what was found for it. */
  report(
    queries: readonly (Query & { readonly id: string })[],
    found: readonly (readonly Found[])[],
  ): Report & { kind: 'matches' | 'overlaps' } {
    const each = <Result, Shown>(show: (results: readonly Result[], query: Query) => Shown[]) =>
      queries.map((query, at) => ({ query: query.id, matches: show(found[at] as readonly Result[], query) }));
    const about = reportOn(this.index);
    if (this.name === 'overlaps')
      return { kind: 'overlaps', ...about, results: each((all: readonly OverlapMatch[]) => this.#overlaps(all)) };
    const { sort } = this.options;
    const results = each((all: readonly PassMatch[], query) => {
      const shown =
        this.name === 'along' ? this.#passesOf(query, all) : this.#matches(all, this.#passLength(query, all));
      return sort ? shown.sort(ORDERS[sort]) : shown;
    });
    return { kind: 'matches', ...about, results };
  }

  /** The report on each curve's neighbors, with the curve in the place of a query. */
  reportNeighbors(found: readonly Neighbors[]): Report & { kind: 'matches' } {
    const results = found.map(({ id, matches }) => ({ query: id, matches: this.#matches(matches, undefined) }));
    return { kind: 'matches', ...reportOn(this.index), results };
  }

  #overlaps(found: readonly OverlapMatch[]): ReportedOverlap[] {
    return found.map((one) => ({ ...one, properties: this.index.describe(one.id)?.properties }));
  }

  #matches(found: readonly Match[], length: number | undefined): ReportedMatch[] {
    const { index } = this;
    return found.map((match) => {
      const { properties, start, end } = index.describe(match.id) ?? {};
      // A match with no span has the times of its whole curve. One that need not reach the query's ends is shorter than it.
      const timing = match.span
        ? { length: this.options.partial && match.share ? lengthOf(index, match.id, match.span) : length }
        : { start, end, length: end === undefined ? undefined : this.#wholeLength(match.id) };
      return { ...match, properties, ...timing };
    });
  }

  /** A span is of the track here, so that is what a map shows. */
  #passesOf(track: Query, found: readonly PassMatch[]): ReportedMatch[] {
    const { space } = this.index;
    return found.map((pass) => ({
      ...pass,
      properties: this.index.describe(pass.id)?.properties,
      length: this.#wholeLength(pass.id),
      line: () => pointsBetween(track.points, pass.span, { space }),
    }));
  }

  /** The length that all stretches that match a query are taken to have. Off the globe, their distances show the jitter. */
  #passLength({ points }: Query, matches: readonly Match[]): number | undefined {
    const { space } = this.index;
    if (matches.every(({ end }) => end === undefined)) return undefined;
    if (space === 'geographic') return curveLength(points, { space });
    return curveLength(
      points,
      matches.reduce((most, { distance }) => Math.max(most, distance), 0),
    );
  }

  #wholeLength(id: string): number {
    if (!this.#lengths.has(id)) this.#lengths.set(id, lengthOf(this.index, id));
    return this.#lengths.get(id) as number;
  }
}
