import { mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { must, publishedPackages } from './workspace.mjs';

/** Packs the root and each package into a folder, as they would be published, and returns the paths. */
export function packAll(folder) {
  mkdirSync(folder, { recursive: true });
  must('npm', ['pack', '--loglevel=error', '--pack-destination', folder]);
  const [root] = readdirSync(folder);
  for (const { folder: cwd } of publishedPackages())
    must('pnpm', ['pack', '--pack-destination', folder], { cwd, quiet: true });
  const separate = readdirSync(folder).filter((file) => file !== root);
  return { root: join(folder, root), separate: separate.map((file) => join(folder, file)) };
}

/** Does some work in an empty folder outside the checkout. */
export async function inScratchFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), 'frechet-check-'));
  try {
    await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
