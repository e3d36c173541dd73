/** Tests the package in the working directory, and leaves a report for the closing count. */
export default {
  root: process.cwd(),
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    reporters: ['default', ['json', { outputFile: '.reports/tests.json' }]],
    // Other packages are tested as they are published: built, and loaded by Node itself.
    server: { deps: { external: [/\/dist\//] } },
  },
};
