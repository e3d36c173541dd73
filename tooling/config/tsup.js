import { readFileSync } from 'node:fs';
import { keepConstants } from './keep-constants.js';

const { exports = {}, bin = {} } = JSON.parse(readFileSync('package.json', 'utf8'));
const built = [...Object.values(exports).map((target) => target.default), ...Object.values(bin)].filter(Boolean);

/** Builds the package in the working directory: each `dist/NAME.js` that its manifest names, from `src/NAME.ts`. */
export default {
  entry: [...new Set(built.map((path) => path.replace(/^(\.\/)?dist\/(.*)\.js$/, 'src/$2.ts')))],
  format: 'esm',
  target: 'es2022',
  clean: true,
  silent: true,
  plugins: [keepConstants],
  removeNodeProtocol: false,
  dts: Object.keys(exports).length > 0 && { compilerOptions: { ignoreDeprecations: '6.0' } },
};
