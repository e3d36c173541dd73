// Gathers every built package under the root's dist/, as the one package `frechet-search`. The files are copied and not
// bundled again, so that each module exists once, and workers, data and the page stay where their code looks for them.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { publishedPackages, ROOT } from './workspace.mjs';

const SIBLING = /(?<=\b(?:from|import)[ (]["'])@frechet-search\/([\w-]+)(?:\/(\w+))?(?=["'])/g;

rmSync(join(ROOT, 'dist'), { recursive: true, force: true });
for (const { name, folder } of publishedPackages()) {
  const target = join(ROOT, 'dist', name);
  cpSync(join(folder, 'dist'), target, { recursive: true });
  for (const file of readdirSync(target).filter((one) => /\.(js|d\.ts)$/.test(one))) {
    const code = readFileSync(join(target, file), 'utf8');
    writeFileSync(
      join(target, file),
      code.replace(SIBLING, (_, other, entry = 'index') => `../${other}/${entry}.js`),
    );
  }
}
