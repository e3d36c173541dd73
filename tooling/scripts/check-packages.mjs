// Holds what would be published against publint, are-the-types-wrong, and the size of a browser bundle.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { inScratchFolder, packAll } from './tarballs.mjs';
import { manifestOf, must, publishedPackages, ROOT } from './workspace.mjs';

const MOST_CORE_BYTES = 90_000;

// It brings an older TypeScript, which in the workspace would be hoisted over ours.
const TYPES_CHECKER = '@arethetypeswrong/cli@0.18.5';

function checkRootManifest() {
  const { dependencies, exports } = manifestOf(ROOT);
  const packages = publishedPackages();
  const needed = packages.flatMap(({ manifest }) => Object.entries(manifest.dependencies ?? {}));
  assert.deepEqual(dependencies, Object.fromEntries(needed.filter(([, range]) => !range.startsWith('workspace:'))));
  const subpaths = packages.flatMap(({ name, manifest }) =>
    Object.keys(manifest.exports ?? {}).map((path) => `./${name}${path.slice(1)}`),
  );
  assert.deepEqual(Object.keys(exports).sort(), ['.', ...subpaths].sort());
}

/** A release stops at a changeset that names anything else, such as the root. */
function checkChangesets() {
  const known = publishedPackages().map(({ manifest }) => manifest.name);
  for (const file of readdirSync(join(ROOT, '.changeset')).filter((name) => name.endsWith('.md'))) {
    for (const [, name] of readFileSync(join(ROOT, '.changeset', file), 'utf8').matchAll(/^['"](.+)['"]: \w+$/gm))
      assert.ok(known.includes(name), `.changeset/${file} names ${name}, which is no package of the workspace.`);
  }
}

/** For the browser, esbuild fails on any import of Node's own modules. */
function bundle(names) {
  const stdin = { contents: `export ${names} from '@frechet-search/core';`, resolveDir: join(ROOT, 'packages/core') };
  const { outputFiles, metafile } = buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
    metafile: true,
    logLevel: 'error',
  });
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs).filter(
    ([, { bytesInOutput }]) => bytesInOutput > 0,
  );
  return {
    bytes: gzipSync(outputFiles[0].contents).length,
    text: outputFiles[0].text,
    files: inputs.map(([file]) => file).join(),
  };
}

function checkBundles() {
  const [whole, measuring] = [bundle('*'), bundle('{ frechetDistance }')];
  console.log(`core, minified and gzipped: ${whole.bytes} bytes. frechetDistance alone: ${measuring.bytes} bytes.`);
  assert.ok(whole.bytes <= MOST_CORE_BYTES, `core is over ${MOST_CORE_BYTES} bytes.`);
  for (const [part, indexCode] of [
    ['files', /direct-search|\/ann\/|reduction|grid|crc-32/],
    ['text', /anyWithin|DAMAGED_INDEX/],
  ]) {
    assert.match(whole[part], indexCode);
    assert.doesNotMatch(measuring[part], indexCode);
  }
}

checkRootManifest();
checkChangesets();
checkBundles();
await inScratchFolder((folder) => {
  const { root, separate } = packAll(folder);
  for (const tarball of [root, ...separate]) {
    must('publint', ['run', tarball, '--strict']);
    // The command has no types to check.
    if (!tarball.includes('frechet-search-cli-'))
      must('npx', ['--yes', TYPES_CHECKER, tarball, '--profile=esm-only', '--quiet'], { cwd: folder });
  }
});
console.log('Every package passes publint and are-the-types-wrong.');
