import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { describe, expect, it } from 'vitest';
import { read } from '../../test/reading.js';

const pointsOf = async (files, options) => (await read(files, options)).curves.map(({ points }) => points);
const near = (points, digits) => points.map((point) => point.map((value) => expect.closeTo(value, digits)));
const zip = (files, options) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, Buffer.from(content)])), options);

describe('WKT', () => {
  it('reads geometries over any number of lines, and each member as a curve', async () => {
    const text =
      'linestring(1 2,3 4)\n\nMULTILINESTRING (\n (5 6, 7 8),\r\n (9 1e1)\n)\nLINESTRING EMPTY\nPOINT (0 0)\nLINESTRING M (1 1 7)';
    expect(await pointsOf({ 'a.wkt': text })).toEqual([
      [
        [1, 2],
        [3, 4],
      ],
      [
        [5, 6],
        [7, 8],
      ],
      [[9, 10]],
      [[1, 1]],
    ]);
  });

  it('takes three numbers as 3-D, and an SRID as the space', async () => {
    expect(await pointsOf({ stdin: 'LINESTRING(1 2 3, 4 5 6)' })).toEqual([
      [
        [1, 2, 3],
        [4, 5, 6],
      ],
    ]);
    expect(await read({ stdin: 'SRID=4326;LINESTRING(1 2 3)' })).toMatchObject({ space: 'geographic', dimension: 2 });
  });

  it.each([
    'LINESTRING(1,5 2,5)',
    'LINESTRING(1 2x)',
    'LINESTRING(1 2, 3 4',
    'LINESTRING(1 2 3, 4 5, 6 7)',
    'CURVE(1 2)',
  ])('refuses %s', async (text) => {
    await expect(read({ 'a.wkt': `\n${text}` })).rejects.toThrow(/^a\.wkt, line 2: .*WKT/);
  });
});

describe('projections', () => {
  it('leaves alone the formats that are always longitude and latitude', async () => {
    const files = { 'a.gpx': '<gpx><rte><rtept lon="13" lat="52"/></rte></gpx>', 'b.polyline': '_p~iF~ps|U' };
    expect(await pointsOf(files, { crs: 'EPSG:25833' })).toEqual([[[13, 52]], [[-120.2, 38.5]]]);
  });

  it.each([
    // Spherical Mercator by its formula, a UTM zone's central meridian, and the Lambert-93 origin as it is defined.
    ['SRID=3857;', {}, [(6378137 * Math.PI) / 6, 6378137 * Math.log(Math.tan((3 * Math.PI) / 8))], [30, 45]],
    ['', { crs: 'EPSG:25833' }, [500000, 0], [15, 0]],
    ['SRID=2154;', { crs: 'EPSG:3857' }, [700000, 6600000], [3, 46.5]],
    ['', { crs: '+proj=utm +zone=31 +datum=WGS84' }, [500000, 0], [3, 0]],
  ])('turns %s %o into longitude and latitude', async (srid, options, point, wanted) => {
    const { curves, space, notices } = await read({ 'a.wkt': `${srid}LINESTRING(${point.join(' ')})` }, options);
    expect([curves[0].points, space, notices]).toEqual([
      near([wanted], 7),
      'geographic',
      expect.stringContaining('converted from'),
    ]);
  });
});

describe('encoded polylines', () => {
  /** The published algorithm: zigzag deltas, in groups of five bits. */
  function encode(points, places) {
    const units = points.flatMap(([x, y]) => [y, x].map((value) => Math.round(value * 10 ** places)));
    return units
      .map((unit, at) => {
        const delta = unit - (units[at - 2] ?? 0);
        const groups = [...(delta < 0 ? -2 * delta - 1 : 2 * delta).toString(32)]
          .reverse()
          .map((digit) => parseInt(digit, 32));
        return String.fromCharCode(...groups.map((group, k) => 63 + group + (k < groups.length - 1 ? 32 : 0)));
      })
      .join('');
  }
  const LINE = [
    [-120.2, 38.5],
    [-120.95, 40.7],
  ];

  it('reads five places, or six where five cannot be or it is told so', async () => {
    expect(await pointsOf({ 'a.polyline': `${encode(LINE, 5)}\r\n${JSON.stringify(encode(LINE, 5))}` })).toEqual([
      LINE,
      LINE,
    ]);
    expect(await pointsOf({ 'a.polyline': encode(LINE, 6) })).toEqual([LINE]);
    expect(await pointsOf({ a: encode([[1, 2]], 6) }, { precision: 6, inputFormat: 'polyline' })).toEqual([[[1, 2]]]);
  });

  it('refuses other text, and a cut one', async () => {
    await expect(read({ 'a.polyline': 'my ride' })).rejects.toThrow(/line 1, column 3/);
    await expect(read({ 'a.polyline': encode(LINE, 5).slice(0, -1) })).rejects.toThrow(/cut short/);
  });
});

describe('FIT', () => {
  function fit(points) {
    const semicircles = (degrees) => (degrees === undefined ? 0x7fffffff : Math.round((degrees / 180) * 2 ** 31));
    const records = points.flatMap(([x, y]) => [
      0,
      ...new Uint8Array(Int32Array.of(semicircles(y), semicircles(x)).buffer),
    ]);
    const data = [0x40, 0, 0, 20, 0, 2, 0, 4, 0x85, 1, 4, 0x85, ...records];
    const bytes = [12, 16, 100, 0, data.length, 0, 0, 0, ...Buffer.from('.FIT'), ...data];
    let sum = 0;
    for (const byte of bytes)
      for (let bit = 0; bit < 8; bit++) sum = (sum ^ (byte >> bit)) & 1 ? (sum >> 1) ^ 0xa001 : sum >> 1;
    return Buffer.from([...bytes, sum & 255, sum >> 8]);
  }

  it('joins chained files, and drops records with no position', async () => {
    const chained = Buffer.concat([fit([[13.4, 52.5], []]), fit([[-70, -33]])]);
    expect(await pointsOf({ 'a.fit.gz': gzipSync(chained) })).toEqual([
      near(
        [
          [13.4, 52.5],
          [-70, -33],
        ],
        6,
      ),
    ]);
  });

  it('refuses a cut or damaged file', async () => {
    const bytes = fit([[1, 2]]);
    await expect(read({ 'a.fit': bytes.subarray(0, -5) })).rejects.toThrow(/cut short/);
    await expect(read({ 'a.fit': bytes.with(27, 9) })).rejects.toThrow(/damaged/);
    await expect(read({ 'a.fit': 'text' })).rejects.toThrow(/not a FIT file/);
  });
});

describe('GeoParquet', () => {
  const lines = [
    [[500000, 0]],
    [
      [1, 2],
      [3, 4],
    ],
  ].map((coordinates) => ({ type: 'LineString', coordinates }));
  const parquet = (data, crs) =>
    parquetWriteBuffer({
      columnData: [
        { name: 'id', data: [2n ** 60n + 1n, 7n], type: 'INT64' },
        { name: 'shape', data, type: 'GEOMETRY' },
      ],
      rowGroupSize: 1,
      kvMetadata:
        crs === undefined
          ? []
          : [
              {
                key: 'geo',
                value: JSON.stringify({ primary_column: 'shape', columns: { shape: { encoding: 'WKB', crs } } }),
              },
            ],
    });

  it('keeps long ids exact, and honours the coordinate system', async () => {
    expect(await read({ 'a.parquet': parquet([lines[1], null]) })).toMatchObject({
      ids: ['1152921504606846977'],
      space: 'geographic',
    });
    expect(await read({ 'a.parquet': parquet(lines, null) })).toMatchObject({
      ids: ['1152921504606846977', '7'],
      space: 'euclidean',
    });
    const [first] = await pointsOf({ 'a.parquet': parquet(lines, { id: { authority: 'EPSG', code: 32633 } }) });
    expect(first).toEqual(near([[15, 0]], 7));
  });

  it('reads the native encoding', async () => {
    const double = (name) => ({ name, type: 'DOUBLE', repetition_type: 'REQUIRED' });
    const bytes = Buffer.from(
      parquetWriteBuffer({
        columnData: [
          {
            name: 'shape',
            data: [
              [
                { x: 1, y: 2 },
                { x: 3, y: 4 },
              ],
            ],
          },
        ],
        schema: [
          { name: 'root', num_children: 1 },
          { name: 'shape', num_children: 1, converted_type: 'LIST', repetition_type: 'OPTIONAL' },
          { name: 'list', num_children: 1, repetition_type: 'REPEATED' },
          { name: 'element', num_children: 2, repetition_type: 'REQUIRED' },
          double('x'),
          double('y'),
        ],
        kvMetadata: [
          {
            key: 'geo',
            value: JSON.stringify({ primary_column: 'shape', columns: { shape: { encoding: 'linestring' } } }),
          },
        ],
      }),
    );
    expect(await pointsOf({ 'a.parquet': bytes })).toEqual([
      [
        [1, 2],
        [3, 4],
      ],
    ]);
  });

  it('refuses a cut file, and a table with no geometry', async () => {
    await expect(read({ 'a.parquet': parquet(lines).slice(0, -9) })).rejects.toThrow(/damaged or cut short/);
    await expect(read({ 'a.parquet': parquetWriteBuffer({ columnData: [{ name: 'x', data: [1] }] }) })).rejects.toThrow(
      /no geometry column/,
    );
  });
});

describe('archives', () => {
  const kml = '<kml><Placemark><LineString><coordinates>1,2</coordinates></LineString></Placemark></kml>';

  it('reads every file of an export, packed again or not, and skips what is not about curves', async () => {
    const { ids, notices } = await read({
      'export.zip': zip({
        'rides/b.kml.gz': gzipSync(kml),
        'a.kmz': zip({ 'doc.kml': kml, 'layers/more.kml': kml, 'icon.png': '' }),
        '__MACOSX/._b.kml': '\0\x05',
        'profile.json': '{"weight": 70}',
        'comments.csv': 'who,what\nme,nice',
        'photo.jpg': '',
      }),
    });
    expect(ids).toEqual(['doc', 'more', 'b']);
    expect(notices).toMatch(/comments\.csv: skipped[^]*profile\.json: skipped[^]*1 other file/);
  });

  it('names a bad member, and skips it when asked to', async () => {
    const files = { 'a.zip': zip({ 'good.kml': kml, 'bad.kml': kml.slice(0, -3) }) };
    await expect(read(files)).rejects.toThrow(/^a\.zip\/bad\.kml, line 1/);
    expect(await read(files, { skipInvalid: true })).toMatchObject({
      ids: ['good'],
      notices: expect.stringContaining('Skipped 1 invalid file'),
    });
  });

  it('refuses a cut archive and a changed byte', async () => {
    const stored = Buffer.from(zip({ 'a.kml': kml }, { level: 0 }));
    await expect(read({ 'a.kmz': stored.subarray(0, -30) })).rejects.toThrow(/damaged or cut short/);
    await expect(read({ 'a.kmz': stored.with(stored.indexOf('1,2'), 0x37) })).rejects.toThrow(
      /a\.kmz\/a\.kml: it cannot be unpacked/,
    );
  });
});

describe('limits', () => {
  const spaces = Buffer.alloc(40e6, ' ');

  it('refuses a long gzip bomb near its start', async () => {
    const member = gzipSync(spaces);
    let members = 0;
    async function* endless() {
      for (; members < 500; members++) yield member;
    }
    await expect(read([{ name: 'a.json.gz', bytes: endless() }])).rejects.toThrow(/unpacks to more than 200 times/);
    expect(members).toBeLessThan(6);
  });

  it('refuses bombs, even one that lies about its size', async () => {
    const bomb = Buffer.from(zip({ 'a.json': spaces }));
    await expect(read({ 'a.zip': bomb })).rejects.toThrow(/^a\.zip: it unpacks to more than 200 times/);
    await expect(read({ 'a.json.gz': gzipSync(gzipSync(spaces)) })).rejects.toThrow(/unpacks to more than 200 times/);
    for (const at of [22, bomb.lastIndexOf('PK\x01\x02') + 24]) bomb.writeUInt32LE(100, at);
    await expect(read({ 'a.zip': bomb })).rejects.toThrow(/cannot be unpacked|unpacks to more/);
  });

  it.each([
    ['a.json.gz', [1, 2, 3, 4, 5].reduce((bytes) => gzipSync(bytes), '[[0]]'), /packed more than 4 times/],
    ['a.json', `{"points": [[0]], "deep": ${'['.repeat(300)}${']'.repeat(300)}}`, /nested more than 200/],
    ['a.wkt', 'GEOMETRYCOLLECTION('.repeat(300), /nested more than 200/],
    ['a.json', JSON.stringify([Array(4097).fill(0)]), /4097 coordinates in a point, and the limit is 4096/],
  ])('refuses %s past a limit, case %#', async (name, content, message) => {
    await expect(read({ [name]: content })).rejects.toMatchObject({
      code: 'TOO_LARGE',
      message: expect.stringMatching(message),
    });
  });
});

describe('code pages', () => {
  const record = (bytes) => ({
    'a.jsonl': Buffer.concat([Buffer.from('{"id": "'), Buffer.from(bytes), Buffer.from('", "points": [[0]]}')]),
  });
  const cyrillic = (text) => [...text].map((letter) => (letter === ' ' ? 32 : letter.charCodeAt(0) - 0x410 + 0xc0));

  it('says which one it assumes, and takes the one that it is told', async () => {
    expect(await read(record([0x80, 0x20, 0xe9]))).toMatchObject({
      ids: ['€ é'],
      notices: expect.stringMatching(/windows-1252.*--encoding/),
    });
    expect((await read(record([0xb3]), { encoding: 'windows-1250' })).ids).toEqual(['ł']);
    expect((await read(record(cyrillic('Утренняя поездка на работу по набережной')))).ids).toEqual([
      'Утренняя поездка на работу по набережной',
    ]);
  });
});

it('skips and counts bad lines of JSON, the first too', async () => {
  const text =
    '{"id": "a", "points": [[0\n{"id": "b", "points": [[0]]}\n{"id": "c", "points": []}\n{"id": "d", "points": [[1, 1]]}';
  expect(await read({ 'a.jsonl': text }, { skipInvalid: true })).toMatchObject({
    ids: ['b'],
    notices: expect.stringContaining('Skipped 3 invalid records. The first: a.jsonl, line 1'),
  });
});
