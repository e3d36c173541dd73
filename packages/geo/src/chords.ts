/** The equatorial radius of WGS84, in metres. No chord is longer than twice this. */
export const EQUATORIAL_RADIUS = 6378137;

/** How much shorter the polar radius is, as a share of it. */
export const FLATTENING = 1 / 298.257223563;

const DIAMETER = 2 * EQUATORIAL_RADIUS;

/** The way over the ground between two points whose straight line through the Earth is `chord` metres long. */
export function chordToMetres(chord: number): number {
  return DIAMETER * Math.asin(Math.min(1, chord / DIAMETER));
}

/** The inverse of {@link chordToMetres}. Half way round the Earth or more gives Infinity, which takes in everything. */
export function metresToChord(metres: number): number {
  return metres < (Math.PI / 2) * DIAMETER ? DIAMETER * Math.sin(metres / DIAMETER) : Infinity;
}

/**
 * The ratio of chords that keeps a ratio of distances within `factor`, wherever the larger distance is at most `upTo`
 * metres. It is below `factor`, since a ratio of chords grows when they are turned into arcs.
 */
export function chordFactor(factor: number, upTo: number): number {
  const angle = Math.min(upTo / DIAMETER, Math.PI / 2);
  return angle > 0 && factor < Infinity ? Math.max(1, Math.sin(angle) / Math.sin(angle / factor)) : factor;
}
