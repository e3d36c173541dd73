import { existsSync, readFileSync } from 'node:fs';
import { keepConstants } from './keep-constants.js';

const { exports = {}, bin = {} } = JSON.parse(readFileSync('package.json', 'utf8'));
const built = [...Object.values(exports).map((target) => target.default), ...Object.values(bin)].filter(Boolean);

const sourceOf = (path) => path.replace(/^(\.\/)?dist\/(.*)\.js$/, 'src/$2.ts');

/**
 * Entry points that are not exported. Worker threads load theirs by its path. The functions on two curves get files of
 * their own, so that a bundler can drop the index whole, with all that it imports, from a program that only measures.
 */
const PRIVATE_ENTRIES = ['src/worker.ts', 'src/pairwise.ts'];

/** Builds the package in the working directory: each `dist/NAME.js` that its manifest names, from `src/NAME.ts`. */
export default {
  entry: [...new Set(built.map(sourceOf))].concat(PRIVATE_ENTRIES.filter(existsSync)),
  format: 'esm',
  target: 'es2022',
  clean: true,
  silent: true,
  plugins: [keepConstants],
  removeNodeProtocol: false,
  dts: Object.keys(exports).length > 0 && {
    entry: built.map(sourceOf),
    compilerOptions: { ignoreDeprecations: '6.0', stripInternal: true },
  },
};
