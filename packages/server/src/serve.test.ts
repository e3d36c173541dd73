import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { request } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { FileIndex, updateIndex } from '@frechet-search/core/node';
import { describe, expect, it } from 'vitest';
import { expectAgreement } from '../test/agreement.js';
import { emptyFolder, serve, started } from '../test/client.js';

const line = (y) => [
  [0, y],
  [10, y],
];
const idsOf = ({ matches }) => matches.map(({ id }) => id);
const codeOf = ({ status, code }) => `${status} ${code}`;

async function withLines(options) {
  const folder = emptyFolder();
  const service = await started(folder, options);
  await FileIndex.create(join(folder, 'lines.fsi'), {
    first: { add: [0, 1, 2].map((y) => ({ id: `at${y}`, points: line(y) })) },
  });
  return { ...service, folder };
}

/** East along the equator at 0.001° a minute, after `hours`. */
const fixes = (hours) =>
  Array.from(
    { length: 11 },
    (_, at) =>
      `<trkpt lat="0" lon="${at / 1000}"><time>${new Date(Date.UTC(2025, 4, 5, hours, at)).toISOString()}</time></trkpt>`,
  );
const gpx = (...hours) =>
  Buffer.from(`<gpx><trk><name>Ride</name><trkseg>${hours.flatMap(fixes).join('')}</trkseg></trk></gpx>`);

it('replies as the library does, from two services on one folder', async () => {
  const folder = emptyFolder();
  await expectAgreement([(await started(folder)).call, (await started(folder, { threads: 1 })).call], 1);
});

it('sees a file that another program changes, saves afresh or removes', async () => {
  const { call, folder } = await withLines();
  const path = join(folder, 'lines.fsi');
  const nearest = () => call('POST lines/nearest', { id: 'at0', k: 9, excludeSelf: true, partial: true });
  expect(idsOf(await nearest())).toEqual(['at1', 'at2']);
  await updateIndex(path, (index) => index.remove('at1'));
  expect(idsOf(await nearest())).toEqual(['at2']);
  await (await FileIndex.open(path)).drop();
  expect([codeOf(await nearest()), (await call('GET /v1/indexes')).indexes]).toEqual(['404 UNKNOWN_INDEX', []]);
});

it('takes files with their options, under free ids, and gives their notices', async () => {
  const { call } = await started(emptyFolder());
  for (const name of ['rides', 'segments']) await call(`PUT ${name}`, { space: 'geographic' });
  expect(await call('POST rides/curves?filename=a.gpx&trips=true', gpx(6, 17))).toMatchObject({
    ids: ['Ride#1', 'Ride#2'],
    notices: ['Cut 1 recording into 2 trips.'],
  });
  expect((await call('POST rides/curves?filename=b.gpx.gz', gzipSync(gpx(8)))).ids).toEqual(['Ride']);
  expect((await call('POST rides/curves?filename=c.gpx', gpx(9))).ids).toEqual(['c.gpx:Ride']);
  expect(codeOf(await call('POST rides/curves?filename=c.gpx', gpx(9)))).toBe('409 DUPLICATE_ID');
  const table = Buffer.from('who;n;e\nx;0;0,002\nx;0;0,005\n');
  expect((await call('POST segments/curves?filename=s.csv&id=who&lat=n&lon=e', table)).ids).toEqual(['x']);

  const along = await call('POST segments/along?filename=a.gpx&trips=true&hours=18-20&zone=Europe/Berlin', gpx(6, 17));
  expect(along).toMatchObject({
    radius: 50,
    matches: [{ query: 'Ride#2', id: 'x', duration: expect.closeTo(180, 1) }],
  });
  const passes = await call('POST rides/passes', {
    points: {
      type: 'LineString',
      coordinates: [
        [0.002, 0],
        [0.005, 0],
      ],
    },
    until: '2025-05-05T09:00',
    sort: 'date',
  });
  expect(idsOf(passes)).toEqual(['Ride#1', 'Ride']);
});

it('keeps the properties of a GeoJSON Feature', async () => {
  const { call } = await withLines();
  const geometry = { type: 'LineString', coordinates: line(5) };
  const points = { type: 'Feature', geometry, properties: { sport: 'run', by: 'file' } };
  await call('PUT lines/curves/feature', { points, properties: { by: 'request' } });
  expect((await call('GET lines/curves/feature')).properties).toEqual({ sport: 'run', by: 'request' });
});

it('refuses a wrong request with the code of the library, and changes nothing', async () => {
  const { call, folder } = await withLines({ maxResults: 2 });
  const points = line(0);
  const refused = [
    [
      'POST lines/curves',
      {
        curves: [
          { id: 'new', points },
          { id: 'at1', points },
        ],
      },
      '409 DUPLICATE_ID',
    ],
    ['POST lines/curves', { curves: [{ id: 'new', points: [[1, 2, 3]] }] }, '400 MIXED_DIMENSIONS'],
    ['POST lines/curves', { curves: [{ id: 7, points }] }, '400 INVALID_ID'],
    ['PUT lines/curves/at1', { points, times: [1] }, '400 INVALID_TIME'],
    ['PUT lines/curves/at1', { points: [['1', 2]] }, '400 INVALID_CURVE'],
    ['POST lines/curves?filename=a.gpx', gpx(6), '400 INVALID_FILE'],
    ['POST lines/curves?filename=a.gpx&threads=9', gpx(6), '400 INVALID_OPTION'],
    ['POST lines/nearest', Buffer.from('{"points":'), '400 INVALID_JSON'],
    ['POST lines/nearest?k=2', { points }, '400 INVALID_OPTION'],
    ['POST lines/nearest', { points, id: 'at0' }, '400 INVALID_OPTION'],
    ['POST lines/nearest', { points, method: 'encoding', k: 2 }, '400 UNSUPPORTED_COMBINATION'],
    ['POST lines/nearest', { points, method: 'encoding', excludeSelf: true }, '400 UNSUPPORTED_COMBINATION'],
    ['POST lines/nearest', { points, since: '2008-08-01T00:00Z', zone: 'Mars/X' }, '400 INVALID_OPTION'],
    ...['since=20080801', 'until=2008', 'where=', 'where=sport'].map((option) => [
      `POST lines/nearest?filename=a.csv&${option}`,
      Buffer.from('x,y\n0,0\n10,0\n'),
      '400 INVALID_OPTION',
    ]),
    ['POST lines/curves', { curves: [{ id: '', points }] }, '400 INVALID_ID'],
    ['POST lines/nearest', { id: 'none' }, '404 UNKNOWN_ID'],
    ['POST lines/within', { points }, '400 INVALID_OPTION'],
    ['POST lines/within', { points, radius: 9 }, '413 TOO_MANY_RESULTS'],
    ['PUT lines', { space: 'geographic' }, '409 INDEX_EXISTS'],
    ['PUT ..%2Foutside', {}, '400 INVALID_OPTION'],
    ['GET lines?verbose=1', undefined, '400 INVALID_OPTION'],
    ['GET lines/curves/%E0', undefined, '400 INVALID_REQUEST'],
    ['GET /v2', undefined, '404 UNKNOWN_ROUTE'],
  ];
  for (const [line, body, wanted] of refused) {
    const reply = await call(line, body);
    expect([line, codeOf(reply), reply.message.includes(folder)]).toEqual([line, wanted, false]);
  }
  expect([
    (await call('PUT lines', {})).curves,
    (await call('GET lines/curves/at1')).points,
    readdirSync(folder),
  ]).toEqual([3, line(1), ['lines.fsi']]);
});

describe('access', () => {
  it('needs its token, and logs neither that nor coordinates', async () => {
    const { call, log } = await withLines({ token: 'made-up', readOnly: true });
    const authorization = 'Bearer made-up';
    expect([(await call('GET /health')).status, codeOf(await call('GET /openapi.json'))]).toEqual([
      'ok',
      '401 UNAUTHORIZED',
    ]);
    expect(codeOf(await call('DELETE lines', undefined, { authorization }))).toBe('403 READ_ONLY_INDEX');
    const query = Buffer.from('{"id":"q","points":[[0.12345,0]]}');
    expect(idsOf(await call('POST lines/nearest?filename=12345.json', query, { authorization }))).toEqual(['at0']);
    await expect.poll(() => log.length).toBe(4);
    expect(log[3]).toMatch(/^\S+Z POST \/v1\/indexes\/lines\/nearest 200 [\d.]+ ms$/);
  });

  it('answers with no token only to this machine, and to the pages that it is told of', async () => {
    const { call, address } = await withLines({ allowOrigins: ['https://app.example/'] });
    const [foreign] = await once(
      request(`${address}/v1/indexes`, { headers: { host: 'rebound.example' } }).end(),
      'response',
    );
    expect([
      foreign.resume().statusCode,
      codeOf(await call('GET lines', undefined, { origin: 'https://other.example' })),
    ]).toEqual([403, '403 FORBIDDEN']);
    const { status, headers } = await call('OPTIONS lines/nearest', undefined, { origin: 'https://app.example' });
    expect([status, headers.get('access-control-allow-origin')]).toEqual([204, 'https://app.example']);
    await expect(serve(emptyFolder(), { host: '0.0.0.0' })).rejects.toThrow(/needs a token/);
  });
});

describe('limits', () => {
  /** Every pair of vertices of two of these is in reach, which takes the discrete metric half a minute. */
  const stop = (turn) => Array.from({ length: 60_000 }, (_, at) => [Math.sin(turn * at), Math.cos(1.3 * turn * at)]);
  const SLOW = { points: stop(2), metric: 'discrete', partial: true, where: { isSlow: true } };
  async function withSlowCurve(options) {
    const service = await withLines(options);
    await service.call('PUT lines/curves/stop', { points: stop(1), properties: { isSlow: true } });
    return service;
  }

  it('answers others while one query runs into its timeout, and finishes that when it is closed', async () => {
    const { call, close, log } = await withSlowCurve();
    const slow = call('POST lines/nearest', { ...SLOW, timeout: 2500 });
    await setTimeout(300);
    const quick = call('POST lines/nearest', { points: line(2) });
    expect(idsOf(await Promise.race([slow, quick]))).toEqual(['at2']);
    await close();
    expect([codeOf(await slow), log.length]).toEqual(['503 TIMED_OUT', 3]);
  });

  it('refuses what does not fit into its queue', async () => {
    const { call } = await withSlowCurve({ maxQueue: 2 });
    const replies = await Promise.all([0, 1, 2].map(() => call('POST lines/nearest', { ...SLOW, timeout: 1500 })));
    expect(replies.map(codeOf).sort()).toEqual(['503 QUEUE_FULL', '503 TIMED_OUT', '503 TIMED_OUT']);
    expect(idsOf(await call('POST lines/nearest', { points: line(2) }))).toEqual(['at2']);
  });

  it('refuses a body that is too large, in any way, and goes on', async () => {
    const { call } = await withLines({ maxBody: 100_000 });
    const large = Buffer.from(`{"id":"a","points":[[0,0]]}${' '.repeat(200_000)}`);
    const replies = [
      await call('POST lines/nearest', large),
      await call('POST lines/nearest', gzipSync(large), { 'content-encoding': 'gzip' }),
      await call('POST lines/curves?filename=a.json.gz', gzipSync(large)),
      await call('POST lines/nearest', { points: Array(10_000).fill([]) }),
      await call('POST lines/nearest', Buffer.from('['.repeat(5000))),
    ];
    expect(replies.map(codeOf)).toEqual([...Array(4).fill('413 TOO_LARGE'), '400 INVALID_JSON']);
    expect(idsOf(await call('POST lines/nearest', gzipSync('{"id":"at1"}'), { 'content-encoding': 'gzip' }))).toEqual([
      'at1',
    ]);
  });

  it('gives its reason to a client that sends all before it reads, and asks to close', async () => {
    const { address } = await withLines({ maxBody: 1000 });
    const socket = connect(new URL(address).port, '127.0.0.1');
    const head =
      'POST /v1/indexes/lines/nearest HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nContent-Length: 30000000';
    const written = new Promise((resolve) => socket.write(`${head}\r\n\r\n${' '.repeat(3e7)}`, resolve));
    expect(await written).toBeFalsy();
    expect((await socket.toArray()).join('')).toMatch(/^HTTP\/1.1 413[^]*"code":"TOO_LARGE"/);
  });

  it.each(['Content-Length: 99\r\n\r\n{', 'Content-Le'])('ends a client that stops sending after %j', async (rest) => {
    const { address } = await withLines({ patience: 200 });
    const socket = connect(new URL(address).port, '127.0.0.1');
    socket.write(`POST /v1/indexes/lines/nearest HTTP/1.1\r\nHost: localhost\r\n${rest}`);
    expect((await socket.toArray()).join('')).toMatch(/^HTTP\/1.1 408[^]*"code":"SLOW_REQUEST"/);
  });
});
