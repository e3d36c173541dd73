import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const STANDARD_ERROR = 2;
const pathKey = Object.keys(process.env).find((key) => key.toUpperCase() === 'PATH') ?? 'PATH';
// How npm was asked to install this package, globally or without development tools, must not reach our own tools.
const INHERITED = /^npm_config_(global|location|prefix|omit|production|dry_run|save\w*)$/i;
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([key]) => !INHERITED.test(key))),
  [pathKey]: join(ROOT, 'node_modules', '.bin') + delimiter + process.env[pathKey],
  TURBO_TELEMETRY_DISABLED: '1',
};

/** Runs one of the workspace's tools and returns its exit status. `aside` keeps it off standard output. */
export function tool(name, args, { aside = false, quiet = false, interactive = false, cwd = ROOT } = {}) {
  const { status, error } = spawnSync(name, args, {
    cwd,
    env,
    shell: process.platform === 'win32',
    stdio: [interactive ? 'inherit' : 'ignore', quiet ? 'ignore' : aside ? STANDARD_ERROR : 'inherit', 'inherit'],
  });
  if (error) console.error(`Could not run ${name}: ${error.message}`);
  return status ?? 1;
}

/** Installs with the pinned pnpm, unless what is installed already matches the lockfile. Returns an exit status. */
export function install() {
  const read = (path) => (existsSync(join(ROOT, path)) ? readFileSync(join(ROOT, path), 'utf8') : undefined);
  if (read('node_modules/.pnpm/lock.yaml') === read('pnpm-lock.yaml')) return 0;
  const { packageManager } = JSON.parse(read('package.json'));
  const args = [
    '--yes',
    packageManager,
    'install',
    '--frozen-lockfile',
    '--prod=false',
    '--config.confirmModulesPurge=false',
    // It would warn of each of our own commands, which are not built yet.
    '--loglevel=error',
  ];
  console.error('Installing the dependencies…');
  return tool('npx', args, { aside: true });
}

/** Like {@link tool}, but throws unless it succeeds. */
export function must(name, args, options) {
  if (tool(name, args, options) !== 0) throw new Error(`This failed: ${name} ${args.join(' ')}`);
}

/** The manifest in a folder. */
export const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** Every package that is published on its own, with its short name and its folder. */
export function publishedPackages() {
  return ['packages', 'apps']
    .flatMap((group) => readdirSync(join(ROOT, group)).map((name) => ({ name, folder: join(ROOT, group, name) })))
    .map((one) => ({ ...one, manifest: manifestOf(one.folder) }))
    .filter(({ manifest }) => !manifest.private);
}
