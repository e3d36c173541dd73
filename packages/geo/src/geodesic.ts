import geodesic from 'geographiclib-geodesic';

/** The shortest way between two places: its length in metres, and the longitude and latitude at any share of it. */
export function geodesicBetween(fromLongitude: number, fromLatitude: number, toLongitude: number, toLatitude: number) {
  const line = geodesic.Geodesic.WGS84.InverseLine(fromLatitude, fromLongitude, toLatitude, toLongitude);
  return {
    length: line.s13,
    pointAt(share: number): [longitude: number, latitude: number] {
      const { lon2, lat2 } = line.Position(share * line.s13);
      return [lon2 as number, lat2 as number];
    },
  };
}
