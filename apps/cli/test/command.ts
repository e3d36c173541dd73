import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

/** The built command. */
export const COMMAND = fileURLToPath(new URL('../dist/index.js', import.meta.url));

/** Makes a folder of files that lasts for one test. */
export function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), 'frechet-cli-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Runs the built command among the files. The one named "-" is also its standard input. */
export function run(line, files = {}) {
  const args = [COMMAND, ...line.split(' ').filter(Boolean)];
  return spawnSync(process.execPath, args, { cwd: folderWith(files), input: files['-'] ?? '', encoding: 'utf8' });
}

/** One value on each line. */
export const jsonLines = (values) => values.map((value) => `${JSON.stringify(value)}\n`).join('');

/** A GeoJSON line. */
export const lineString = (...coordinates) => JSON.stringify({ type: 'LineString', coordinates });
