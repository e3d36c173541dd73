import type { Method, Space } from '@frechet-search/core';
import type { Choices, Limits, Part, Point, Query, Settings, ViewName } from './types.js';

export const DEFAULT_SETTINGS: Settings = { method: 'direct', epsilon: 0, k: 5, either: false, partial: false };

const METHODS: readonly string[] = ['direct', 'encoding', 'surrogate'];
const VIEWS: readonly ViewName[] = ['matches', 'shared', 'passes', 'groups', 'sections'];

/** The part of the address after the #, which a browser never sends anywhere. */
export function toFragment(query: Query, space: Space, { view, settings, limits }: Choices): string {
  const { method, epsilon, k, either, partial } = settings;
  const flags = `${either ? '&either' : ''}${partial ? '&partial' : ''}`;
  const sketch = Array.isArray(query) ? `&sketch=${query.join(';')}` : '';
  const search = `#method=${method}&epsilon=${epsilon}&k=${k}${flags}&space=${space}${sketch}`.replaceAll('+', '');
  const more = Object.entries({
    ...(!Array.isArray(query) && { curve: query.id, from: query.span?.[0], to: query.span?.[1] }),
    view: view === 'matches' ? undefined : view,
    radius: limits.radius,
    'min-length': limits.minLength,
    'min-curves': limits.minCurves,
    share: settings.minShare,
    'min-share': limits.minShare,
    direction: limits.either ? 'either' : undefined,
  }).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]]));
  return more.length > 0 ? `${search}&${new URLSearchParams(more)}` : search;
}

/** What a fragment says. Anything invalid gives way to the default, and a sketch from another space is left out. */
export function fromFragment(fragment: string, space: Space): Choices & { query?: Query } {
  const fields = new URLSearchParams(fragment.slice(1));
  return {
    query: partIn(fields) ?? sketchIn(fields, space),
    view: VIEWS.find((view) => view === fields.get('view')) ?? 'matches',
    settings: settingsIn(fields),
    limits: limitsIn(fields),
  };
}

function numberIn(fields: URLSearchParams, name: string, isValid: (value: number) => boolean): number | undefined {
  const value = parseFloat(fields.get(name) ?? '');
  return Number.isFinite(value) && isValid(value) ? value : undefined;
}

const isShare = (value: number) => value >= 0.01 && value <= 1;

function limitsIn(fields: URLSearchParams): Limits {
  return {
    radius: numberIn(fields, 'radius', (value) => value > 0),
    minLength: numberIn(fields, 'min-length', (value) => value > 0),
    minCurves: numberIn(fields, 'min-curves', (value) => Number.isInteger(value) && value >= 2),
    minShare: numberIn(fields, 'min-share', isShare),
    either: fields.get('direction') === 'either' || undefined,
  };
}

function partIn(fields: URLSearchParams): Part | undefined {
  const id = fields.get('curve');
  const [from, to] = ['from', 'to'].map((name) => numberIn(fields, name, (value) => value >= 0) ?? NaN);
  return id === null ? undefined : { id, span: from <= to ? [from, to] : undefined };
}

function settingsIn(fields: URLSearchParams): Settings {
  const method = METHODS.includes(fields.get('method') ?? '') ? (fields.get('method') as Method) : 'direct';
  const [epsilon, k] = [Number(fields.get('epsilon')), Number(fields.get('k'))];
  return {
    method,
    epsilon: epsilon > 0 && epsilon <= 100 ? epsilon : method === 'direct' ? 0 : 0.1,
    k: Number.isInteger(k) && k >= 1 && k <= 50 ? k : DEFAULT_SETTINGS.k,
    either: fields.has('either'),
    partial: fields.has('partial'),
    minShare: numberIn(fields, 'share', isShare),
  };
}

function sketchIn(fields: URLSearchParams, space: Space): Point[] | undefined {
  const sketch = fields
    .get('sketch')
    ?.split(';')
    .filter(Boolean)
    .map((pair) => pair.split(',').map(parseFloat));
  const isPoint = (point: Point) =>
    point.length === 2 && point.every(Number.isFinite) && (space === 'euclidean' || Math.abs(point[1]) <= 90);
  return fields.get('space') === space && sketch?.every(isPoint) ? sketch : undefined;
}
