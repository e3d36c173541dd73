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

/** Builds everything, then runs one of the scripts beside this one. */
const script = (name) => () => build() || tool('node', [`tooling/scripts/${name}.mjs`, ...args]);

const tasks = {
  start: () => launch('apps/cli', args.length > 0 ? args : ['example']),
  bench: () => launch('tooling/bench', args, ['--expose-gc']),
  test,
  'test:browser': () => build() || tool('pnpm', ['--filter=./tooling/page-tests', 'run', 'test:browser']),
  'test:postgres': () => build() || tool('pnpm', ['--filter=./tooling/postgres-tests', 'run', 'test:postgres']),
  'check:service': script('check-service'),
  'check:packages': script('check-packages'),
  'check:installs': script('check-installs'),
  api: script('api-reports'),
  release: () => tool('node', ['tooling/scripts/release.mjs', ...args], { interactive: true }),
  changeset: () => tool('changeset', args, { interactive: true }),
  prepare: () =>
    build('--filter=./apps/cli...') || tool('node', ['tooling/scripts/assemble-root.mjs'], { aside: true }),
  build: () => build(...args),
  lint: () => tool('eslint', ['--max-warnings=0', '.', ...args]),
  typecheck: () => tool('turbo', ['run', 'typecheck', '--output-logs=errors-only', ...args]),
  format: () => tool('prettier', ['--write', '--log-level=warn', '.']),
  'format:check': () => tool('prettier', ['--check', '.']),
};

// npm runs `prepare` to install from git and to pack. pnpm runs it after every install, where it has nothing to do.
const isIdle = task === 'prepare' && process.env.npm_config_user_agent?.startsWith('pnpm');

process.exitCode = isIdle ? 0 : install() || tasks[task]();
