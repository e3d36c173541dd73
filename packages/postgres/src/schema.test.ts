import { readFileSync } from 'node:fs';
import { PGlite } from '@electric-sql/pglite';
import { cube } from '@electric-sql/pglite/contrib/cube';
import { afterAll, expect, it } from 'vitest';
import { PostgresIndex } from './index.js';

const database = new PGlite({ extensions: { cube } });
afterAll(() => database.close());

it.each([1, 2])('opens, searches and changes the committed index of schema version %i', async (version) => {
  await database.exec('DROP SCHEMA IF EXISTS frechet_curves CASCADE');
  await database.exec(readFileSync(new URL(`../test/version-${version}.sql`, import.meta.url), 'utf8'));
  const index = await PostgresIndex.open(database);
  expect(await index.get('east')).toEqual({
    id: 'east',
    points: [
      [0, 0],
      [0.5, 0],
      [1, 0],
    ],
    times: [0, NaN, 2000],
    properties: { name: 'Straße' },
  });
  // Along the equator, 0.001° is 111.319 m.
  const query = [
    [0, 0],
    [1.001, 0],
  ];
  expect(await index.nearest(query, { where: { name: 'Straße' }, maxDistance: 200 })).toEqual([
    { id: 'east', distance: expect.closeTo(111.319, 2) },
  ]);
  expect(
    await index.within(
      [
        [0.2, 0],
        [0.3, 0],
      ],
      5,
      { partial: true },
    ),
  ).toEqual(['east']);
  await index.add({ id: 'new', points: query });
  expect(await index.within(query, 200)).toEqual(['east', 'new']);
  expect((await database.query('SELECT version FROM frechet_curves.meta')).rows).toEqual([{ version: 2 }]);
});
