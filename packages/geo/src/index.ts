export { chordFactor, chordToMetres, metresToChord } from './chords.js';
export { geodesicBetween, Globe, type LiftedCurve, type LiftOptions, LONGEST_PIECE } from './globe.js';
