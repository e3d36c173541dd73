import type { Method, Space } from '@frechet-search/core';
import type { Point, Settings } from './types.js';

export const DEFAULT_SETTINGS: Settings = { method: 'direct', epsilon: 0, k: 5, either: false, partial: false };

const METHODS: readonly string[] = ['direct', 'encoding', 'surrogate'];

/** The part of the address after the #, which a browser never sends anywhere. */
export function toFragment(
  sketch: readonly Point[],
  space: Space,
  { method, epsilon, k, either, partial }: Settings,
): string {
  const flags = `${either ? '&either' : ''}${partial ? '&partial' : ''}`;
  return `#method=${method}&epsilon=${epsilon}&k=${k}${flags}&space=${space}&sketch=${sketch.join(';')}`.replaceAll(
    '+',
    '',
  );
}

/** What a fragment says. Anything invalid gives way to the default, and a sketch from another space is left out. */
export function fromFragment(fragment: string, space: Space): { sketch?: Point[]; settings: Settings } {
  const fields = new URLSearchParams(fragment.slice(1));
  const method = METHODS.includes(fields.get('method') ?? '') ? (fields.get('method') as Method) : 'direct';
  const [epsilon, k] = [Number(fields.get('epsilon')), Number(fields.get('k'))];
  const settings = {
    method,
    epsilon: epsilon > 0 && epsilon <= 100 ? epsilon : method === 'direct' ? 0 : 0.1,
    k: Number.isInteger(k) && k >= 1 && k <= 50 ? k : DEFAULT_SETTINGS.k,
    either: fields.has('either'),
    partial: fields.has('partial'),
  };
  const sketch = fields
    .get('sketch')
    ?.split(';')
    .filter(Boolean)
    .map((pair) => pair.split(',').map(parseFloat));
  const isPoint = (point: Point) =>
    point.length === 2 && point.every(Number.isFinite) && (space === 'euclidean' || Math.abs(point[1]) <= 90);
  return { sketch: fields.get('space') === space && sketch?.every(isPoint) ? sketch : undefined, settings };
}
