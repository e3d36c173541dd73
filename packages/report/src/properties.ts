import type { Properties } from './report.js';

/** The text or number under a key, which is given in lower case and matched in any case. */
export function textProperty(properties: Properties | undefined, wanted: string): string | undefined {
  if (!properties) return undefined;
  for (const key of [wanted, ...Object.keys(properties)]) {
    const value = key.toLowerCase() === wanted ? properties[key] : undefined;
    if (typeof value === 'number' || (typeof value === 'string' && value !== '')) return String(value);
  }
  return undefined;
}

/** A curve's name, unless its id says that already. */
export function nameOf(id: string, properties: Properties | undefined): string {
  const name = textProperty(properties, 'name') ?? '';
  // An id is often the name, after its file's.
  return id === name || id.endsWith(`:${name}`) ? '' : name;
}
