import { readFileSync } from 'node:fs';
import { decodeRoutes, type Route } from './format.js';

/** The routes, from the `data` folder beside this module. A program that bundles the module copies that folder. */
export function loadRoutes(): Iterable<Route> {
  const packed = readFileSync(new URL('data/berlin-routes.bin', import.meta.url));
  return { [Symbol.iterator]: () => decodeRoutes(packed) };
}
