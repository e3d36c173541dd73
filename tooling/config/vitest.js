const root = process.cwd();

/** A test that mocks a module needs a process of its own. The others share one, which saves a third of their time. */
const MOCKED = '**/*.mocked.test.ts';

/** Tests the package in the working directory, and leaves a report for the closing count. */
export default {
  root,
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    reporters: ['default', ['json', { outputFile: '.reports/tests.json' }]],
    // Other packages are tested as they are published: built, and loaded by Node itself.
    server: { deps: { external: [/\/dist\//] } },
    projects: [
      { extends: true, root, test: { name: 'plain', isolate: false, exclude: ['**/node_modules/**', MOCKED] } },
      { extends: true, root, test: { name: 'mocked', include: [MOCKED] } },
    ],
  },
};
