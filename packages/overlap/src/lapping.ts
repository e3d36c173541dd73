// Overlaps with a curve that passes one place many times. Against a query that does too, it has a lane for every shift
// by a lap. So here each lane is proved as soon as it is found, and what is shared by then is not followed again.
import { type Curve, PieceIndex, ROUND, spend } from '@frechet-search/geometry';
import type { SharedStretches } from './shared-stretches.js';
import type { Stations } from './stations.js';
import { type GoesOn, Tracer } from './tracer.js';
import { VisitFinder } from './visit-finder.js';

/** Adds a curve's stretches to `shared`. Each match of `least` steps holds one of the stations that are asked at. */
export function shareLaps(
  curve: Curve,
  stations: Stations,
  least: number,
  either: boolean,
  shared: SharedStretches,
): void {
  const pieces = new PieceIndex(curve.dimension);
  pieces.add(curve);
  const [visits, tracer] = [new VisitFinder(stations, pieces), new Tracer(stations)];
  const whole = { from: 0, to: stations.steps };
  for (let station = 0; station <= whole.to; station += least) {
    spend(ROUND);
    const around = { from: Math.max(0, station - least), to: Math.min(whole.to, station + least) };
    const skip = shared.hasOnQuery(around) ? (_: number, edge: number) => shared.edgeAfter(edge) : undefined;
    for (const visit of visits.visitsTo(station, undefined, skip)) {
      for (const reversed of either ? [false, true] : [false]) {
        if (shared.hasOnQuery(around) && shared.hasOnCurve((visit.low + visit.high) / 2)) break;
        if (tracer.follow(visit, station, whole, reversed, whileNew(station, least, stations, shared)) >= least)
          shared.add(tracer.lane(visit, reversed));
      }
    }
  }
}

/** Follows a curve until it has gone `least` steps on which all is shared already. */
function whileNew(start: number, least: number, { steps }: Stations, shared: SharedStretches): GoesOn {
  let lastNew = start;
  return (station, low, high) => {
    const steady = { from: Math.max(0, station - 1), to: Math.min(steps, station + 1) };
    if (station === start || !shared.hasOnQuery(steady) || !shared.hasOnCurve((low + high) / 2)) lastNew = station;
    return Math.abs(station - lastNew) < least;
  };
}
