import { builtinModules } from 'node:module';
import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { ROWS } from './layers.js';
import { noCircles } from './no-circles.js';

const TESTS = '**/*.test.{js,ts}';
const NODE_ONLY = [
  '**/src/node.ts',
  '**/src/node/**',
  '**/src/worker.ts',
  'packages/postgres/**',
  'packages/sync/**',
  'packages/server/**',
];

/** Forbids static and dynamic imports whose specifier matches one of the patterns. */
function forbid(...bans) {
  const imports = ':matches(ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration)';
  return {
    'no-restricted-syntax': [
      'error',
      ...bans.map(([pattern, message]) => ({
        selector: `${imports}[source.value=/${pattern.replaceAll('/', '\\u002F')}/]`,
        message,
      })),
    ],
  };
}

function layering(folder, row) {
  const above = ROWS.slice(0, row)
    .flat()
    .map((path) => path.split('/')[1]);
  // The apps bundle the example's routes.
  if (folder.startsWith('apps/')) above.push('example-data');
  const onlyFrom = (names) => [
    `^@frechet-search/(?!(${names.join('|')})(/|$))`,
    `${folder} may import only from the rows above its own: see ARCHITECTURE.md.`,
  ];
  const noPaths = ['^[.][.]/(.+/)(src|dist)/', 'Import another package by its name, not by a path.'];
  const noNode = [
    `^(node:|(${builtinModules.join('|')})$|[@.].*/node([.]js$|/|$))`,
    "A library touches Node's APIs only behind its /node entry point.",
  ];
  const source = [onlyFrom(above), noPaths];
  return [
    { files: [`${folder}/**`], rules: forbid(...source) },
    ...(folder.startsWith('packages/')
      ? [{ files: [`${folder}/src/**`], ignores: NODE_ONLY, rules: forbid(...source, noNode) }]
      : []),
    { files: [`${folder}/${TESTS}`, `${folder}/test/**`], rules: forbid(onlyFrom([...above, 'test-kit']), noPaths) },
  ];
}

export default [
  { ignores: ['**/dist/', '**/.turbo/', '**/.reports/', '**/*.bundled_*'] },
  js.configs.recommended,
  ...typescript.configs.strict,
  { files: ['**/*.{js,mjs,ts}'], rules: { eqeqeq: ['error', 'always', { null: 'ignore' }], 'prefer-const': 'error' } },
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: globals.node } },
  {
    files: ['packages/*/src/**'],
    plugins: { own: { rules: { 'no-circles': noCircles } } },
    rules: { 'own/no-circles': 'error' },
  },
  ...ROWS.flatMap((folders, row) => folders.flatMap((folder) => layering(folder, row))),
];
