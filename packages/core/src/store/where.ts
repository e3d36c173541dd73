import { encodeRecord } from '../saved/records.js';
import type { Properties } from '../types.js';

/** A text for a property with its value. Equal values give equal texts, whatever the order of their keys. */
export function propertyText(name: string, value: unknown): string {
  const inOrder = (_: string, inner: unknown) =>
    typeof inner === 'object' && inner && !Array.isArray(inner)
      ? Object.fromEntries(Object.entries(inner).sort(([a], [b]) => (a < b ? -1 : 1)))
      : inner;
  return JSON.stringify(JSON.parse(encodeRecord(name, value === 0 ? 0 : value)), inOrder);
}

/** Tells whether a curve's properties have all those of `where`, with equal values. */
export function matcherFor(where: Properties): (properties: unknown) => boolean {
  const wanted = Object.entries(where)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ({ name, value, text: propertyText(name, value) }));
  return (properties) =>
    wanted.every(({ name, value, text }) => {
      if (typeof properties !== 'object' || properties === null || !Object.hasOwn(properties, name)) return false;
      const own = (properties as Properties)[name];
      return typeof value === 'object' ? propertyText(name, own) === text : own === value || Object.is(own, value);
    });
}
