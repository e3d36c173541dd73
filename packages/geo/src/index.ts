export { chordFactor, chordToMetres, metresToChord } from './chords.js';
export { geodesicBetween } from './geodesic.js';
export { Globe, type LiftedCurve, type LiftOptions, LONGEST_PIECE } from './globe.js';
