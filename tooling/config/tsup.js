import { existsSync, readFileSync } from 'node:fs';
import { keepConstants } from './keep-constants.js';

const { exports = {}, bin = {} } = JSON.parse(readFileSync('package.json', 'utf8'));
const built = [...Object.values(exports).map((target) => target.default), ...Object.values(bin)].filter(Boolean);

const sourceOf = (path) => path.replace(/^(\.\/)?dist\/(.*)\.js$/, 'src/$2.ts');

/** The entry point of worker threads, which is loaded by its path and so is not exported. */
const WORKER = 'src/worker.ts';

/** Builds the package in the working directory: each `dist/NAME.js` that its manifest names, from `src/NAME.ts`. */
export default {
  entry: [...new Set(built.map(sourceOf))].concat(existsSync(WORKER) ? [WORKER] : []),
  format: 'esm',
  target: 'es2022',
  clean: true,
  silent: true,
  plugins: [keepConstants],
  removeNodeProtocol: false,
  dts: Object.keys(exports).length > 0 && {
    entry: built.map(sourceOf),
    compilerOptions: { ignoreDeprecations: '6.0' },
  },
};
