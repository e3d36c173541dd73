export { decodeRoutes, type Route } from './format.js';

/** The credit to show wherever the routes are shown. */
export const CREDIT =
  'Routes and station names: Verkehrsverbund Berlin-Brandenburg (VBB), by way of vbb-shapes and vbb-stations.';

/** A rough stroke across Berlin from west to east, in longitude and latitude. It follows no route exactly. */
export const SKETCH: readonly (readonly [number, number])[] = [
  [13.2, 52.53],
  [13.26, 52.5],
  [13.33, 52.51],
  [13.38, 52.53],
  [13.43, 52.51],
  [13.49, 52.5],
  [13.53, 52.47],
  [13.62, 52.46],
];
