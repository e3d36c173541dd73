export { type Cut, cutRecording, type FlatRecording, pickVertices } from './cut.js';
export { Faults } from './faults.js';
export { checkTripOptions, type TripOptions } from './options.js';
export { type Recording, splitTrips, type Trip } from './split-trips.js';
export { areValidTimes, clockFor, type Period, periodOf, readTimes, type Times, wholePeriod } from './times.js';
export { type MomentOptions, momentTest, parseMoment } from './moments.js';
