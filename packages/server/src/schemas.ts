// What requests may hold. These schemas check them, and the OpenAPI document is made from them.
import type { SearchName } from '@frechet-search/answers';
import { ANGLE_UNITS, INPUT_FORMATS } from '@frechet-search/io';

/** A JSON Schema. */
export type Schema = Readonly<Record<string, unknown>>;
type Fields = Readonly<Record<string, Schema>>;

export const text = (description: string): Schema => ({ type: 'string', description });
export const number = (description: string): Schema => ({ type: 'number', description });
export const count = (description: string): Schema => ({ type: 'integer', description });
export const flag = (description: string): Schema => ({ type: 'boolean', description });
export const choice = (values: readonly string[], description: string): Schema => ({
  type: 'string',
  enum: values,
  description,
});
export const list = (items: Schema, description: string): Schema => ({ type: 'array', items, description });
const length = (description: string): Schema => ({ ...number(`${description} In metres on the globe.`), minimum: 0 });
const positive = (description: string): Schema => ({ ...count(description), minimum: 1 });

/** An object with no fields but these. */
export const only = (properties: Fields, required: readonly string[] = []): Schema => ({
  type: 'object',
  properties,
  additionalProperties: false,
  ...(required.length > 0 && { required }),
});

export const PROPERTIES: Schema = {
  type: 'object',
  additionalProperties: true,
  description: 'Whatever is kept with a curve.',
};
export const COORDINATES = list(
  { type: 'array', items: { type: 'number' } },
  'A list of coordinates for each point. On the globe, longitude and then latitude.',
);
const POINTS: Schema = {
  anyOf: [
    COORDINATES,
    {
      type: 'object',
      required: ['type'],
      properties: { type: choice(['LineString', 'Feature'], 'Its kind.') },
      description: 'A GeoJSON line.',
    },
  ],
};
export const TIMES = list(
  { type: ['number', 'null'] },
  'Milliseconds since 1970 for each point, and null where one is missing.',
);

export const SHAPE: Fields = {
  space: choice(['euclidean', 'geographic'], 'Plain coordinates, which is the default, or longitude and latitude.'),
  normalize: choice(['position', 'shape'], "Ignores each curve's position, or also its size."),
};

const CURVE: Fields = { id: text('Its name in the index.'), points: POINTS, times: TIMES, properties: PROPERTIES };

/** The options for reading a file. Lists are parted by commas. */
const READING: Fields = {
  filename: text('With this, the body is a file. The name suggests its format and stands in for missing ids.'),
  space: choice(['euclidean', 'geographic'], "Takes the file's numbers so, whatever it says."),
  inputFormat: choice(INPUT_FORMATS, 'The format, if the name does not show it.'),
  crs: text('The coordinate system of a file that declares none, such as EPSG:25833.'),
  encoding: text('The encoding of text that is not UTF-8.'),
  precision: count('The decimal places of encoded polylines.'),
  skipInvalid: flag('Leaves out bad records, and curves that the index has already.'),
  strict: flag('Refuses a file that is cut or in part dropped.'),
  dropSpikes: length('Drops points that jump farther than this and back.'),
  trips: flag('Cuts recordings at gaps and stays, and drops stray fixes.'),
  splitGap: number('Starts a new curve after a gap of more than this many seconds.'),
  splitStay: number('Ends a trip where it keeps to one spot for this many seconds.'),
  stayRadius: length('How far from that spot it may be.'),
  dropStrays: flag('Drops the fixes that cannot have been reached in the time.'),
  id: text('The columns that name a curve, or none.'),
  time: text('The columns of the time, or none.'),
  lat: text('The column of latitudes.'),
  lon: text('The column of longitudes.'),
  angleUnit: choice(ANGLE_UNITS, 'The unit of latitudes and longitudes.'),
  coordinates: text('The columns of plain coordinates.'),
  geometry: text('The column with a whole curve.'),
  series: choice(['rows', 'columns'], 'Reads each row or column as a series.'),
  label: text('With series, a column that is a property.'),
  delimiter: text('What parts the cells.'),
  decimal: choice(['.', ','], 'The decimal mark.'),
  dateOrder: choice(['dmy', 'mdy', 'ymd'], 'How to read a date such as 01/02/2024.'),
};

/** The names of those options. */
export const READING_NAMES = Object.keys(READING);

const moment = (description: string): Schema => ({
  anyOf: [{ type: 'number' }, { type: 'string' }],
  description: `${description} In ISO 8601, where a bare date takes in that whole day, or in milliseconds since 1970.`,
});

const EVERY_SEARCH: Fields = {
  direction: choice(['forward', 'either'], 'Whether the query may match backwards too.'),
  excludeSelf: flag("Leaves out the curves that have the query's very points."),
  where: { ...PROPERTIES, description: 'Only curves that have all these properties, with equal values.' },
  since: moment('Only curves, or passes, that began then or later.'),
  until: moment('Only those that began before then.'),
  days: text('Only those that began on these days, such as mon-fri or sat,sun.'),
  hours: text('Only those that began within these hours, such as 6-10 or 6:30-9,16-19.'),
  zone: text('The time zone of days, hours, and dates with no offset, such as Europe/Berlin. Default UTC.'),
  timeout: positive("The most milliseconds that it may take. The service's own limit holds too."),
};
const COMPARING: Fields = {
  minShare: number('Lets curves match if this share of them does, above 0 and up to 1.'),
  metric: choice(['continuous', 'discrete'], 'Along the edges, which is the default, or from vertex to vertex.'),
  sort: choice(['distance', 'duration', 'date'], 'Lists the results by this, lowest first.'),
};
const PARTIAL = flag('Compares the query with the best stretch of each curve.');
const REPEATS = flag('With partial, gives the best stretches that do not overlap, so one curve may have several.');
const USUAL_RADIUS = length('The greatest distance. A folder picks one from its curves if none is given.');
const PASSING: Fields = {
  radius: USUAL_RADIUS,
  splits: length('Also gives the time for each such length of the way.'),
  ...COMPARING,
};

/** The options of each search. */
const SEARCH_OPTIONS: Record<SearchName, Fields> = {
  nearest: {
    k: positive('How many curves to find. Default 1.'),
    maxDistance: length('Leaves out farther curves.'),
    epsilon: number('Accepts curves that are 1 + epsilon times too far.'),
    method: choice(['direct', 'encoding', 'surrogate'], "The default, or one of Cheng and Huang's structures."),
    partial: PARTIAL,
    repeats: REPEATS,
    ...COMPARING,
    ...EVERY_SEARCH,
  },
  within: {
    radius: length('The greatest distance.'),
    partial: PARTIAL,
    repeats: REPEATS,
    ...COMPARING,
    ...EVERY_SEARCH,
  },
  passes: { ...PASSING, ...EVERY_SEARCH },
  along: { ...PASSING, ...EVERY_SEARCH },
  overlaps: {
    radius: USUAL_RADIUS,
    minLength: length('The shortest stretch that counts. Default ten radii.'),
    minShare: number('The least share of the query, from 0 to 1.'),
    k: positive('The most curves to list.'),
    ...EVERY_SEARCH,
  },
};

/** What a request holds: its JSON, or if it may be a file, the query string that goes with that. */
export interface RequestSchemas {
  readonly json: Schema;
  readonly query?: Schema;
}

function searchRequest(name: SearchName): RequestSchemas {
  const options = SEARCH_OPTIONS[name];
  const query = { points: POINTS, times: TIMES, id: text('A stored curve to search with, in place of points.') };
  return {
    json: only({ ...query, ...options }, name === 'within' ? ['radius'] : []),
    query: only({ ...READING, ...options, where: text('The JSON of where.') }),
  };
}

/** Each kind of request that has a body. */
export const REQUESTS = {
  create: { json: only(SHAPE) },
  put: { json: only(CURVE, ['points']) },
  add: {
    json: only({ curves: list(only(CURVE, ['id', 'points']), 'The curves to add.') }, ['curves']),
    query: only(READING),
  },
  nearest: searchRequest('nearest'),
  within: searchRequest('within'),
  passes: searchRequest('passes'),
  along: searchRequest('along'),
  overlaps: searchRequest('overlaps'),
} satisfies Record<string, RequestSchemas>;

/** One of those kinds. */
export type RequestKind = keyof typeof REQUESTS;
