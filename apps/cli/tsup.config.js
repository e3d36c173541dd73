import { cpSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import shared from '../../tooling/config/tsup.js';

const folderOf = (file) => dirname(createRequire(import.meta.url).resolve(file));

// The example and the page are never published alone, so the command carries them.
export default {
  ...shared,
  noExternal: ['@frechet-search/example-data'],
  async onSuccess() {
    cpSync(folderOf('@frechet-search/example-data/data/berlin-routes.bin'), 'dist/data', { recursive: true });
    cpSync(folderOf('@frechet-search/demo/page/index.html'), 'dist/page', { recursive: true });
  },
};
