import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PGlite } from '@electric-sql/pglite';
import { cube } from '@electric-sql/pglite/contrib/cube';
import { FileIndex } from '@frechet-search/core/node';
import { PostgresIndex } from '@frechet-search/postgres';
import { afterAll, describe } from 'vitest';
import { testStore } from '../test/store-suite.js';

const folder = mkdtempSync(join(tmpdir(), 'frechet-stores-'));
const database = new PGlite({ extensions: { cube } });
afterAll(() => database.close().then(() => rmSync(folder, { recursive: true })));

describe.each([
  ['a file', FileIndex, join(folder, 'i.fsi')],
  ['PostgreSQL', PostgresIndex, database],
])('a store in %s', (_, Kind, where) =>
  testStore({ create: (options) => Kind.create(where, options), open: () => Kind.open(where) }),
);
