// A line `console.log(…); // text` in a js sample must print that text, and a `frechet-search` line in an sh sample
// must succeed. A text sample right after it is what its last line prints, with … for any text that is left out.
// Each page has a folder of its own with a few rides in it, and its samples run in order.
import { execFileSync, spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
const COMMAND = join(ROOT, 'apps/cli/dist/index.js');

const inside = (folder) => readdirSync(join(ROOT, folder)).map((name) => join(folder, name));
const pages = [
  ...inside('.'),
  ...inside('docs'),
  ...[...inside('packages'), ...inside('apps')].map((folder) => join(folder, 'README.md')),
].filter((path) => path.endsWith('.md') && existsSync(join(ROOT, path)));

function makeFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'frechet-docs-'));
  const gpx = (...longitudes) =>
    `<gpx><trk><trkseg>${longitudes.map((x) => `<trkpt lon="${x}" lat="52.5"/>`).join('')}</trkseg></trk></gpx>`;
  const files = {
    'rides/monday.gpx': gpx(13.4, 13.41, 13.42),
    'rides/tuesday.gpx': gpx(13.42, 13.45),
    'today.gpx': gpx(13.3, 13.4),
    'sketch.gpx': gpx(13.4, 13.421),
    'climb.gpx': gpx(13.405, 13.415),
    'log.csv': 'unit,when,north,east\nA,01/02/2024 10:00,52.5,13.4\nA,01/02/2024 10:01,52.5,13.42\n',
  };
  mkdirSync(join(folder, 'rides'));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  cpSync(join(ROOT, 'docs/sample'), join(folder, 'docs/sample'), { recursive: true });
  symlinkSync(join(ROOT, 'tooling/docs/node_modules'), join(folder, 'node_modules'), 'junction');
  return folder;
}

/** Runs a line as a shell would. Notices come before results, as they do on a terminal. */
function run(line, cwd) {
  const [call, file] = line.replace(/^(frechet-search|npm start --) /, '').split(' > ');
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...call.trim().split(/ +/)], {
    cwd,
    encoding: 'utf8',
  });
  expect(status, stderr).toBe(0);
  if (file) writeFileSync(join(cwd, file), stdout);
  return stderr + stdout;
}

const patternOf = (shown) => new RegExp(`^${shown.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replaceAll('…', '[^]*')}$`);

/** The name that a link uses for a heading. */
const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');

describe.each(pages)('%s', (page) => {
  const text = readFileSync(join(ROOT, page), 'utf8');
  let cwd;
  beforeAll(() => void (cwd = makeFolder()));
  afterAll(() => rmSync(cwd, { recursive: true }));

  it('links only to files and headings that exist', () => {
    const broken = Array.from(text.matchAll(/\]\((?!\w+:)([^)#]*)#?([^)]*)\)/g)).filter(([, file, anchor]) => {
      const path = join(ROOT, file ? join(dirname(page), file) : page);
      if (!existsSync(path)) return true;
      return (
        anchor &&
        !Array.from(readFileSync(path, 'utf8').matchAll(/^#+ (.*)/gm), ([, heading]) => anchorOf(heading)).includes(
          anchor,
        )
      );
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });

  const samples = [...text.matchAll(/^```(js|sh)\n(.*?)^```(?:\n\n```text\n(.*?)^```)?/gms)];
  if (page.startsWith('packages'))
    it('opens with an example that needs no other package of ours', () => {
      const ours = new Set(samples[0][2].match(/@frechet-search\/[\w-]+/g));
      expect([...ours]).toEqual([`@frechet-search/${basename(dirname(page))}`]);
    });

  for (const [number, [, language, code, shown]] of samples.entries()) {
    if (code.includes('cp docs/sample/*')) beforeAll(() => cpSync(join(ROOT, 'docs/sample'), cwd, { recursive: true }));
    // `view` and `serve` never end, and have tests of their own.
    const commands =
      language === 'sh' ? (code.match(/^(frechet-search|npm start --) (?!view|serve)[^#\n]*/gm) ?? []) : [];
    it.each(commands)('runs %s', (line) => {
      const printed = run(line, cwd);
      if (shown && line === commands.at(-1)) expect(printed).toMatch(patternOf(shown));
    });
    if (language !== 'js') continue;

    it(`prints what sample ${number + 1} says`, () => {
      const source = code
        .replaceAll("'frechet-search'", "'@frechet-search/core'")
        .replaceAll("'frechet-search/", "'@frechet-search/");
      const wanted = Array.from(code.matchAll(/console\.log\(.*\); \/\/ (.*)/g), ([, output]) => output);
      const printed = execFileSync(process.execPath, ['--input-type=module', '-e', source], { cwd, encoding: 'utf8' });
      expect(wanted).not.toEqual([]);
      expect(printed.trim().replace(/\s+/g, ' ')).toBe(wanted.join(' '));
    });
  }
});
