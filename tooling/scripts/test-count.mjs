import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './workspace.mjs';

const reports = () =>
  ['packages', 'apps', 'tooling']
    .flatMap((group) => readdirSync(join(ROOT, group)).map((name) => join(ROOT, group, name, '.reports/tests.json')))
    .filter(existsSync);

export function forgetReports() {
  for (const path of reports()) rmSync(path);
}

/** The totals of every package's report. A test file that fails to load counts as one failure. */
export function testCount() {
  let passed = 0;
  let failed = 0;
  for (const path of reports()) {
    const report = JSON.parse(readFileSync(path, 'utf8'));
    const unloaded = report.testResults.filter((file) => file.status === 'failed' && !file.assertionResults.length);
    passed += report.numPassedTests;
    failed += report.numFailedTests + unloaded.length;
  }
  return `${passed} passed, ${failed} failed`;
}
