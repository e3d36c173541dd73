// What replies hold, for the OpenAPI document. Later releases may add fields.
import { COORDINATES, count, flag, list, number, PROPERTIES, type Schema, SHAPE, text, TIMES } from './schemas.js';

const reply = (description: string, properties: Record<string, Schema>, required: readonly string[]): Schema => ({
  type: 'object',
  description,
  properties,
  required,
});

const span = (description: string): Schema => ({
  ...list({ type: 'number' }, `${description} as two fractional vertex indices.`),
  minItems: 2,
  maxItems: 2,
});
const NOTICES = list({ type: 'string' }, 'What was assumed, renamed or left out.');
const TIMING = {
  reversed: flag('With direction either, whether it ran backwards.'),
  start: text('When it began, in ISO 8601.'),
  end: text('When it ended.'),
  duration: number('In seconds.'),
};
const FOUND = {
  id: text("The stored curve's."),
  query: text('Which curve of a file this is a result for.'),
  properties: PROPERTIES,
};

const MATCH = reply(
  'A curve, or one pass.',
  {
    ...FOUND,
    distance: number('In metres on the globe.'),
    span: span("The stretch that matched, or for along the track's,"),
    share: number('With minShare, how much matched.'),
    ...TIMING,
    speed: number('In metres, or units, a second.'),
    unrecorded: number('The share of it that lies on gaps.'),
    estimated: flag('Whether its time is only an estimate.'),
    splits: list({ type: 'string' }, 'The moments at each split.'),
    splitDurations: list({ type: 'number' }, 'The seconds between them.'),
  },
  ['id', 'distance'],
);
const STRETCH = reply(
  'A shared stretch.',
  { querySpan: span("The query's stretch"), span: span("The curve's"), ...TIMING },
  ['querySpan', 'span'],
);
const OVERLAP = reply(
  'What a curve shares with the query.',
  {
    ...FOUND,
    length: number('How long that is.'),
    share: number("Its part of the query's length."),
    curveShare: number("Its part of the curve's."),
    stretches: list(STRETCH, 'In the order of the query.'),
  },
  ['id', 'length', 'share', 'curveShare', 'stretches'],
);
const results = (item: Schema) =>
  reply(
    'The results.',
    { matches: list(item, 'In order.'), radius: number('The radius, if it was picked.'), notices: NOTICES },
    ['matches'],
  );

/** Each kind of reply. */
export const REPLIES = {
  health: reply('It is running.', { status: text('Always ok.') }, ['status']),
  document: { type: 'object', description: 'This document.', additionalProperties: true },
  names: reply(
    'The indexes.',
    { indexes: list(reply('An index.', { name: text('Its name.') }, ['name']), 'By name.') },
    ['indexes'],
  ),
  info: reply(
    'The index.',
    {
      name: text('Its name.'),
      curves: count('How many it holds.'),
      vertices: count('Their points in all.'),
      dimension: count('0 until it has had a curve.'),
      ...SHAPE,
    },
    ['name', 'curves', 'vertices', 'dimension', 'space'],
  ),
  added: reply(
    'The curves are stored.',
    { ids: list({ type: 'string' }, 'The ids that they got.'), notices: NOTICES },
    ['ids', 'notices'],
  ),
  curve: reply('The curve.', { id: text('Its name.'), points: COORDINATES, times: TIMES, properties: PROPERTIES }, [
    'id',
    'points',
  ]),
  gone: { type: 'null', description: 'It is gone.' },
  matches: results(MATCH),
  overlaps: results(OVERLAP),
  error: reply('Why it was refused.', { code: text('Stable, for programs.'), message: text('For people.') }, [
    'code',
    'message',
  ]),
} satisfies Record<string, Schema>;
