import { textProperty } from './properties.js';
import type { Properties, Report } from './report.js';
import { splitDurations, timingFields, wayOf } from './timing.js';

type Cells = Readonly<Record<string, string | number | boolean | undefined>>;

/** One line of a result, for the formats that are flat. */
export interface Row {
  readonly cells: Cells;
  readonly properties?: Properties;
  /** Cells that come after the properties, under names that no property has. */
  readonly lastCells?: Cells;
  /** The lines to draw for it, looked up only if they are needed. */
  readonly lines?: () => readonly (readonly (readonly number[])[])[];
}

/** A report's rows, and the columns that it has even when there are none. */
export function rowsOf(report: Report): { columns: string[]; rows: Row[] } {
  const { curveOf, propertiesOf = (id) => curveOf?.(id)?.properties } = report;
  const drawn = (id: string, span?: readonly [number, number]) => {
    const curve = curveOf?.(id, span);
    return curve ? [curve.points] : [];
  };
  const stretch = (span?: readonly [number, number]) => ({ span_from: span?.[0], span_to: span?.[1] });
  switch (report.kind) {
    case 'matches': {
      const apart = apartFromProperties(report.results.flatMap(({ matches }) => matches));
      return {
        columns: ['query', 'rank', 'id', 'distance'],
        rows: report.results.flatMap(({ query, matches }) =>
          matches.map(
            (
              { id, distance, reversed, span, properties, share, unrecorded, estimated, splits, line, ...timing },
              at,
            ) => ({
              cells: { query, rank: at + 1, id, distance, reversed, ...stretch(span) },
              properties,
              lastCells: apart({ ...timingFields(timing), share, unrecorded, estimated, ...splitCells(splits) }),
              lines: () => (line ? [line()] : drawn(id, span)),
            }),
          ),
        ),
      };
    }
    case 'overlaps':
      return {
        columns: [
          'query',
          'rank',
          'id',
          'length',
          'share',
          'curve_share',
          'query_from',
          'query_to',
          'span_from',
          'span_to',
        ],
        rows: report.results.flatMap(({ query, matches }) =>
          matches.flatMap(({ id, length, share, curveShare, stretches, properties }, at) =>
            stretches.map(({ querySpan, span, reversed, ...timing }) => ({
              cells: {
                query,
                rank: at + 1,
                id,
                length,
                share,
                curve_share: curveShare,
                query_from: querySpan[0],
                query_to: querySpan[1],
                ...stretch(span),
                reversed,
                ...timingFields(timing),
              },
              properties,
              lines: () => drawn(id, span),
            })),
          ),
        ),
      };
    case 'sections': {
      const apart = apartFromProperties(
        report.sections.flatMap(({ passes }) => passes.map(({ id }) => ({ properties: propertiesOf(id) }))),
      );
      return {
        columns: ['section', 'length', 'passes', 'id', 'span_from', 'span_to'],
        rows: report.sections.flatMap(({ length, passes }, at) =>
          passes.map(({ id, span, reversed, start, end, unrecorded, estimated }) => ({
            cells: {
              section: at + 1,
              length,
              passes: passes.length,
              id,
              ...stretch(span),
              reversed,
              ...timingFields({ start, end, length: wayOf(report.sections[at]) }),
            },
            properties: propertiesOf(id),
            lastCells: apart({ unrecorded, estimated }),
            lines: () => drawn(id, span),
          })),
        ),
      };
    }
    case 'pairs':
      return {
        columns: ['a', 'b'],
        rows: report.pairs.map(([a, b]) => ({ cells: { a, b }, lines: () => [...drawn(a), ...drawn(b)] })),
      };
    case 'groups': {
      const apart = apartFromProperties(
        report.groups.flatMap(({ members }) => members.map((id) => ({ properties: propertiesOf(id) }))),
      );
      const aboutMember = (center: string, id: string, isEstimated?: boolean) => {
        const whole = report.timingOf?.(id);
        const { start, duration } = timingFields({ start: whole?.start, end: whole?.end });
        return apart({ start, duration, ...report.likenessOf?.(center, id), estimated: isEstimated || undefined });
      };
      return {
        columns: ['group', 'center', 'id'],
        rows: report.groups.flatMap(({ center, members, estimated }, at) =>
          (members.length < (report.minSize ?? 0) ? [] : members).map((id) => ({
            cells: { group: at + 1, center, id },
            properties: propertiesOf(id),
            lastCells: aboutMember(center, id, estimated?.includes(id)),
            lines: () => drawn(id),
          })),
        ),
      };
    }
    case 'clusters':
      return {
        columns: ['cluster', 'id', 'distance'],
        rows: report.clusters.flatMap(({ members, distances }, at) =>
          members.map((id, member) => ({
            cells: { cluster: at + 1, id, distance: distances[member] },
            properties: propertiesOf(id),
            lines: () => drawn(id),
          })),
        ),
      };
    case 'outliers':
      return {
        columns: ['rank', 'id', 'score'],
        rows: report.outliers.map(({ id, score }, at) => ({
          cells: { rank: at + 1, id, score },
          properties: propertiesOf(id),
          lines: () => drawn(id),
        })),
      };
    case 'likeness': {
      const { a, b, distance, share } = report;
      return { columns: [], rows: [{ cells: { a, b, distance, share } }] };
    }
    case 'distance': {
      const { a, b, distance, reversed, span, worst } = report;
      const cells = {
        a,
        b,
        distance,
        reversed,
        ...stretch(span),
        worst_a: worst.a.position,
        worst_b: worst.b.position,
      };
      return { columns: [], rows: [{ cells, lines: () => [[worst.a.point, worst.b.point]] }] };
    }
    case 'summary': {
      const { curves, vertices, dimension, space, normalize } = report;
      return { columns: [], rows: [{ cells: { curves, vertices, dimension, space, normalize } }] };
    }
  }
}

/** The seconds that each split took, as `split_1` and so on. */
function splitCells(splits: readonly number[] = []): Cells {
  return Object.fromEntries(splitDurations(splits).map((seconds, at) => [`split_${at + 1}`, seconds]));
}

/** Programs read properties by their names, so a cell that would take one of those gets a prefix. */
function apartFromProperties(matches: readonly { readonly properties?: Properties }[]): (cells: Cells) => Cells {
  const taken = new Set(matches.flatMap(({ properties = {} }) => Object.keys(properties)));
  const free = (name: string): string => (taken.has(name) ? free(`match_${name}`) : name);
  return (cells) =>
    Object.fromEntries(
      Object.entries(cells).flatMap(([name, value]) => (value === undefined ? [] : [[free(name), value]])),
    );
}

/** A row's cells and then its properties. A property that has a cell's name and says something else gets a prefix. */
export function fieldsOf({ cells, properties = {} }: Row): Map<string, unknown> {
  const fields = new Map<string, unknown>(Object.entries(cells).filter(([, value]) => value !== undefined));
  for (const [key, value] of Object.entries(properties)) {
    if (key === 'id' && textProperty({ id: value }, 'id') === cells.id) continue;
    let name = key;
    while (Object.hasOwn(cells, name) || (name !== key && Object.hasOwn(properties, name))) name = `property_${name}`;
    fields.set(name, value);
  }
  return fields;
}
