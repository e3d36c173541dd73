// The files in which libpq's users keep services, passwords and certificates.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { Parameters } from './address.js';

const IS_WINDOWS = process.platform === 'win32';

/** Where libpq looks for a file of the user's, by its name on Unix and on Windows. */
export function userFile(onUnix: string, onWindows: string): string {
  return IS_WINDOWS ? join(process.env.APPDATA ?? '', 'postgresql', onWindows) : join(homedir(), onUnix);
}

function linesOf(file: string): string[] {
  return readFileSync(file, 'utf8')
    .split(/\r?\n/)
    .filter((line) => !/^\s*(#|$)/.test(line));
}

/** The parameters of a service, from the user's file, or else from the one in PGSYSCONFDIR. */
export function serviceNamed(name: string): Parameters | undefined {
  const { PGSERVICEFILE, PGSYSCONFDIR } = process.env;
  const files = [PGSERVICEFILE || userFile('.pg_service.conf', '.pg_service.conf')];
  if (PGSYSCONFDIR) files.push(join(PGSYSCONFDIR, 'pg_service.conf'));
  for (const file of files.filter((one) => existsSync(one))) {
    const lines = linesOf(file).map((line) => line.trim());
    const start = lines.indexOf(`[${name}]`);
    if (start < 0) continue;
    const end = lines.findIndex((line, at) => at > start && line.startsWith('['));
    // The first of two equal names counts.
    const section = lines.slice(start + 1, end < 0 ? undefined : end).reverse();
    return Object.fromEntries(section.map((line) => line.split(/\s*=(.*)/s)));
  }
  return undefined;
}

/** The password on the first line that fits a host, port, database and user. A file that others may read is passed over. */
export function passwordIn(passfile: string | undefined, wanted: readonly string[]): string | undefined {
  const file = passfile ?? userFile('.pgpass', 'pgpass.conf');
  const status = existsSync(file) ? statSync(file) : undefined;
  if (!status?.isFile() || (!IS_WINDOWS && status.mode & 0o077)) return undefined;
  const unescaped = (field: string) => field.replace(/\\(.)/g, '$1');
  const found = linesOf(file)
    .map((line) => Array.from(`${line}:`.matchAll(/((?:\\.|[^:\\])*):/g), ([, field]) => field))
    .find(
      (fields) => fields.length > 4 && wanted.every((one, at) => fields[at] === '*' || unescaped(fields[at]) === one),
    );
  return found && unescaped(found[4]);
}
