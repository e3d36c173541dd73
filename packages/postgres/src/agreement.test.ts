import { PGlite } from '@electric-sql/pglite';
import { cube } from '@electric-sql/pglite/contrib/cube';
import { CurveIndex } from '@frechet-search/core';
import { Random } from '@frechet-search/test-kit';
import { afterAll, expect, it } from 'vitest';
import { expectAgreement, SETTINGS } from '../test/agreement.js';
import { PostgresIndex } from './index.js';

const database = new PGlite({ extensions: { cube } });
afterAll(() => database.close());

// The other settings take long here, and run on a real server.
it.each([SETTINGS[2], SETTINGS[4], SETTINGS[5]])(
  'agrees with a CurveIndex through adds, removes and queries: %j',
  async (setting) => {
    const { space, normalize } = setting;
    const index = await PostgresIndex.create(database, { space, normalize });
    const answers = await expectAgreement(index, new CurveIndex({ space, normalize }), setting).finally(() =>
      index.drop(),
    );
    expect(answers).toBeGreaterThan(100);
  },
);

it('finds the repeats that a CurveIndex finds, over several batches', async () => {
  const random = new Random(1);
  const curves = Array.from({ length: 60 }, (_, at) => ({ id: `c${at}`, points: random.walk(2, 40, 0.3) }));
  const index = await PostgresIndex.create(database);
  await index.addAll(curves);
  const [query, options] = [random.walk(2, 4, 0.3), { partial: true, repeats: true, k: 25 }];
  const found = await index.nearest(query, options).finally(() => index.drop());
  const wanted = CurveIndex.from(curves).nearest(query, options);
  expect(found).toMatchObject(wanted.map(({ id, distance }) => ({ id, distance: expect.closeTo(distance, 6) })));
  expect(new Set(found.map(({ id }) => id)).size).toBeLessThan(25);
});
