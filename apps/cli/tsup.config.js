import { cpSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import shared from '../../tooling/config/tsup.js';

const routes = createRequire(import.meta.url).resolve('@frechet-search/example-data/data/berlin-routes.bin');

// The example's package is never published, so the command carries its code and its data.
export default {
  ...shared,
  noExternal: ['@frechet-search/example-data'],
  onSuccess: async () => cpSync(dirname(routes), 'dist/data', { recursive: true }),
};
