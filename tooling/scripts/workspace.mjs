import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const STANDARD_ERROR = 2;
const pathKey = Object.keys(process.env).find((key) => key.toUpperCase() === 'PATH') ?? 'PATH';
const env = {
  ...process.env,
  [pathKey]: join(ROOT, 'node_modules', '.bin') + delimiter + process.env[pathKey],
  TURBO_TELEMETRY_DISABLED: '1',
};

/** Runs one of the workspace's tools and returns its exit status. `aside` keeps it off standard output. */
export function tool(name, args, { aside = false } = {}) {
  const { status, error } = spawnSync(name, args, {
    cwd: ROOT,
    env,
    shell: process.platform === 'win32',
    stdio: ['ignore', aside ? STANDARD_ERROR : 'inherit', 'inherit'],
  });
  if (error) console.error(`Could not run ${name}: ${error.message}`);
  return status ?? 1;
}

/** Installs with the pinned pnpm, unless what is installed already matches the lockfile. Returns an exit status. */
export function install() {
  const read = (path) => (existsSync(join(ROOT, path)) ? readFileSync(join(ROOT, path), 'utf8') : undefined);
  if (read('node_modules/.pnpm/lock.yaml') === read('pnpm-lock.yaml')) return 0;
  const { packageManager } = JSON.parse(read('package.json'));
  const args = ['--yes', packageManager, 'install', '--frozen-lockfile', '--config.confirmModulesPurge=false'];
  return tool('npx', args, { aside: true });
}
