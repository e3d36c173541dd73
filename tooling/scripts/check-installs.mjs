// Installs the project as users do, in three ways, and uses each installation from the command and from TypeScript.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inScratchFolder, packAll } from './tarballs.mjs';
import { manifestOf, must, ROOT } from './workspace.mjs';

const COMPILER_OPTIONS = { strict: true, module: 'nodenext', target: 'es2022', types: [], skipLibCheck: false };

/** A program that imports every entry point, and searches on two threads. */
const consumer = (core, prefix) => `
  ${Object.keys(manifestOf(ROOT).exports)
    .slice(1)
    .map((path, at) => `export * as entry${at} from '${prefix}${path.slice(1)}';`)
    .join('\n')}
  import { CurveIndex, type Match } from '${core}';
  import { nearestBatch } from '${prefix}/core/node';

  const index = CurveIndex.from([0, 9].map((y) => ({ id: 'at ' + y, points: [[0, y], [5, y]] })));
  const answers: Match[][] = await nearestBatch(index, [[[0, 2], [5, 2]], [[0, 8], [5, 8]]], { threads: 2 });
  const paper = { method: 'encoding', epsilon: 1 } as const;
  index.prepare({ ...paper, radius: 1, maxVertices: 2 });
  if (index.anyWithin([[0, 9], [5, 9]], 1, paper) !== 'at 9' || index.statistics.preparedAnswers !== 1) throw new Error('No prepared answer.');
  // @ts-expect-error The types must be real ones.
  export const wrong = () => index.nearest([[0, 0]], { k: 'five' });
  console.log(JSON.stringify(answers.flat()));`;

async function check(cwd, specifiers, core, prefix) {
  const write = (name, content) => writeFileSync(join(cwd, name), content);
  const node = (...args) => execFileSync(process.execPath, args, { cwd, encoding: 'utf8' });
  mkdirSync(cwd);
  write('package.json', '{ "type": "module" }');
  write('tsconfig.json', JSON.stringify({ compilerOptions: COMPILER_OPTIONS, files: ['consumer.ts'] }));
  write('consumer.ts', consumer(core, prefix));
  write('ride.gpx', '<gpx><trk><trkseg><trkpt lon="0" lat="0"/><trkpt lon="1" lat="0"/></trkseg></trk></gpx>');
  must('npm', ['install', '--no-audit', '--no-fund', '--loglevel=error', ...specifiers], { cwd });
  must('tsc', [], { cwd });
  assert.deepEqual(JSON.parse(node('consumer.js')), [
    { id: 'at 0', distance: 2 },
    { id: 'at 9', distance: 1 },
  ]);

  const command = join(cwd, 'node_modules/.bin/frechet-search');
  assert.match(node(command, 'example'), /13,320[^]*S Spandau/);
  assert.match(node(command, 'nearest', 'ride.gpx', '--query', 'ride.gpx'), /0\.0 m +ride/);
  const [rides, climb] = ['export.zip', 'climb.gpx'].map((name) => join(ROOT, 'docs/sample', name));
  assert.match(node(command, 'passes', rides, '--query', climb, '--radius', '25'), /Lake tour +2025-06-22/);
  await whileServing([command, 'view'], async (address) =>
    assert.match(await (await fetch(address)).text(), /<title>frechet-search/),
  );
  node(command, 'build', 'ride.gpx', '-o', 'rides.fsi');
  await whileServing([command, 'serve', cwd], async (address) => {
    const reply = await fetch(`${address}/v1/indexes/rides/nearest`, { method: 'POST', body: '{"id":"ride"}' });
    assert.equal((await reply.json()).matches[0].id, 'ride');
  });
}

async function whileServing(args, work) {
  const server = spawn(process.execPath, [...args, '--port', '0'], { stdio: ['ignore', 'pipe', 'ignore'] });
  try {
    await work(String(await once(server.stdout, 'data')).trim());
  } finally {
    server.kill();
  }
}

/** A repository of the files as they are now, committed or not. */
function snapshot(folder) {
  const git = (...args) =>
    must('git', ['-c', 'user.name=check', '-c', 'user.email=check@localhost', '-c', 'commit.gpgsign=false', ...args]);
  git('init', '--quiet', '--bare', '--initial-branch=main', folder);
  git(`--git-dir=${folder}`, `--work-tree=${ROOT}`, 'add', '--all');
  git(`--git-dir=${folder}`, `--work-tree=${ROOT}`, 'commit', '--quiet', '--message=Snapshot');
  return `git+${pathToFileURL(folder)}`;
}

await inScratchFolder(async (folder) => {
  const { root, separate } = packAll(join(folder, 'tarballs'));
  const ways = [
    ['git', [snapshot(join(folder, 'repository.git'))], 'frechet-search', 'frechet-search'],
    ['root-tarball', [root], 'frechet-search', 'frechet-search'],
    ['separate-tarballs', separate, '@frechet-search/core', '@frechet-search'],
  ];
  for (const [name, ...way] of ways) {
    await check(join(folder, name), ...way);
    console.log(`Installed, compiled and searched: ${name}.`);
  }
});
