// The root's npm scripts. They need only Node and npm: each installs and builds whatever it is missing.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { forgetReports, testCount } from './test-count.mjs';
import { install, ROOT, tool } from './workspace.mjs';

const [task, ...args] = process.argv.slice(2);

const build = (...flags) => tool('turbo', ['run', 'build', '--output-logs=errors-only', ...flags], { aside: true });

/** Builds a program, then runs it in the folder that the user called npm from. */
function launch(folder, programArgs, nodeFlags = []) {
  const run = () =>
    spawnSync(process.execPath, [...nodeFlags, join(ROOT, folder, 'dist/index.js'), ...programArgs], {
      cwd: process.env.INIT_CWD,
      stdio: 'inherit',
    }).status ?? 1;
  return build(`--filter=./${folder}`) || run();
}

function test() {
  forgetReports();
  const flags = [
    '--continue=dependencies-successful',
    '--concurrency=2',
    '--only',
    ...(process.env.CI ? ['--force'] : []),
  ];
  const status = build() || tool('turbo', ['run', 'test', ...flags, ...args]);
  console.log(testCount());
  return status;
}

const tasks = {
  start: () => launch('apps/cli', args.length > 0 ? args : ['example']),
  bench: () => launch('tooling/bench', args, ['--expose-gc']),
  test,
  build: () => build(...args),
  lint: () => tool('eslint', ['--max-warnings=0', '.', ...args]),
  typecheck: () => tool('turbo', ['run', 'typecheck', '--output-logs=errors-only', ...args]),
  format: () => tool('prettier', ['--write', '--log-level=warn', '.']),
  'format:check': () => tool('prettier', ['--check', '.']),
};

process.exitCode = install() || tasks[task]();
