// Runs the curl and Python samples of docs/service.md against a service, and has an outside validator read its OpenAPI document.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inScratchFolder } from './tarballs.mjs';
import { must, ROOT } from './workspace.mjs';

const VALIDATOR = '@redocly/cli@2.11.1';
const RUNNERS = { sh: ['bash', '-ec'], python: ['python3', '-c'] };

const page = readFileSync(join(ROOT, 'docs/service.md'), 'utf8');
const samples = [...page.matchAll(/^```(sh|python)\n(.*?)^```(?:\n\n```text\n(.*?)\n```)?/gms)];
const patternOf = (shown) => new RegExp(`^${shown.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replaceAll('…', '[^]*')}$`);

await inScratchFolder(async (cwd) => {
  cpSync(join(ROOT, 'docs/sample'), cwd, { recursive: true });
  const command = [join(ROOT, 'apps/cli/dist/index.js'), 'serve', 'indexes', '--port', '0'];
  const service = spawn(process.execPath, command, { cwd, stdio: ['ignore', 'pipe', 'ignore'] });
  try {
    const address = String(await once(service.stdout, 'data')).trim();
    const run = samples.filter(([, , code]) => !code.includes('frechet-search serve'));
    assert.deepEqual([...new Set(run.map(([, language]) => language))], ['sh', 'python']);
    for (const [, language, code, shown = '…'] of run) {
      const [program, flag] = RUNNERS[language];
      const printed = execFileSync(program, [flag, code.replaceAll('http://127.0.0.1:4818', address)], {
        cwd,
        encoding: 'utf8',
      });
      assert.doesNotMatch(printed, /"code":/);
      assert.match(printed.trim(), patternOf(shown));
    }
    const served = await (await fetch(`${address}/openapi.json`)).json();
    assert.deepEqual(served, JSON.parse(readFileSync(join(ROOT, 'api/openapi.json'), 'utf8')));
  } finally {
    service.kill();
  }
  const env = { ...process.env, REDOCLY_TELEMETRY: 'off', REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true' };
  must('npx', ['--yes', VALIDATOR, 'lint', join(ROOT, 'api/openapi.json')], { cwd, env });
});
console.log("The service's samples work, and its OpenAPI document is valid.");
