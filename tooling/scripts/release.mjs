// Turns the waiting changesets into versions and changelogs, and packs everything. It publishes nothing.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packAll } from './tarballs.mjs';
import { manifestOf, must, ROOT } from './workspace.mjs';

const OUTPUT = join(ROOT, '.release');

must('changeset', ['version']);
// The root is no member of the workspace, and takes the version that core and the command share.
const { version } = manifestOf(join(ROOT, 'packages/core'));
const manifest = join(ROOT, 'package.json');
writeFileSync(manifest, readFileSync(manifest, 'utf8').replace(/(?<="version": ")[^"]+/, version));
must('npm', ['run', 'check:packages']);

rmSync(OUTPUT, { recursive: true, force: true });
packAll(OUTPUT);
console.log(
  `\nVersion ${version} is packed in .release/. Commit the changes, then run "npm publish --access public" on each tarball.`,
);
