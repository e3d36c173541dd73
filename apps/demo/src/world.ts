import type { Dataset, Point } from './types.js';

/** The side of a tile, and of the whole world at zoom 0, in pixels. */
export const TILE = 256;

const MERCATOR_LIMIT = 85.0511287798;

/** The size of one unit of plain coordinates, in pixels at zoom 0, that lets all the curves fit one tile. */
export function plainScale({ bounds: [west, south, east, north] }: Dataset): number {
  return TILE / (Math.max(east - west, north - south) || 1);
}

/** A function from coordinates to pixels at zoom 0, with y downwards. It agrees with the map's own projection. */
export function worldProjection(dataset: Dataset): (x: number, y: number) => Point {
  const [west, , , north] = dataset.bounds;
  const scale = plainScale(dataset);
  if (dataset.space === 'euclidean') return (x, y) => [(x - west) * scale, (north - y) * scale];
  return (longitude, latitude) => {
    const sine = Math.sin((Math.max(-MERCATOR_LIMIT, Math.min(MERCATOR_LIMIT, latitude)) * Math.PI) / 180);
    return [TILE * (0.5 + longitude / 360), TILE * (0.5 - Math.atanh(sine) / (2 * Math.PI))];
  };
}
