import { parseTimestamp } from '../../times/timestamp.js';
import { NO_VERTEX, Track } from '../../tracks/track.js';
import type { Dialect, Element } from './element.js';
import { addPlainPoints } from './plain-points.js';

const DESCRIPTIONS = ['name', 'desc', 'cmt', 'type'];

/** Each track, with its segments joined, and each route. */
export const gpx: Dialect = (findings, place) => {
  let line: Element | undefined;
  let track = new Track(place());
  let point: Element | undefined;
  let vertex = NO_VERTEX;

  const add = ({ attributes }: Element) => track.addText(attributes.lon, attributes.lat, NaN, place);
  return {
    open(element) {
      const { name, parent } = element;
      if (point) {
        // Garmin's planners list the path from each point of a route to the next inside the first of them.
        if (name === 'rpt' && point.name === 'rtept') add(element);
      } else if (line && (name === 'trkpt' || name === 'rtept')) {
        point = element;
        // In case the position is bad, and is skipped.
        vertex = NO_VERTEX;
        vertex = add(element);
      } else if (line && name === 'trkseg') track.startSegment();
      else if (!line && (name === 'trk' || name === 'rte') && parent?.name === 'gpx') {
        line = element;
        track = new Track(place());
      }
    },
    close(element) {
      const { name, parent, text } = element;
      if (element === point) point = undefined;
      else if (point) {
        if (name !== 'time' || parent !== point) return;
        track.describe('time', text);
        track.setTime(vertex, parseTimestamp(text));
      } else if (name === 'wpt') findings.skip('waypoint');
      else if (element === line) {
        line = undefined;
        track.finish(findings);
      } else if (line && parent === line && DESCRIPTIONS.includes(name)) track.describe(name, text);
    },
    skim(text, at, { name, parent }) {
      return name === 'trkseg' && line && parent === line ? addPlainPoints(track, text, at, place) : at;
    },
  };
};
