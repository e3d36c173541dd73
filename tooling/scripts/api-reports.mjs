// Writes each package's public types to api/NAME.api.txt and the service's routes to api/openapi.json,
// or with --check, fails if a report is out of date.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { publishedPackages, ROOT } from './workspace.mjs';

const printer = ts.createPrinter({ removeComments: true });

/** The built declarations, without comments, private members and the hashes in file names. */
function typesOf(folder) {
  const files = readdirSync(join(folder, 'dist')).filter((file) => file.endsWith('.d.ts'));
  const parts = files.sort().map((file) => {
    const source = ts.createSourceFile(file, readFileSync(join(folder, 'dist', file), 'utf8'), ts.ScriptTarget.Latest);
    return `// ${file}\n${printer.printFile(source)}`;
  });
  return parts
    .join('\n')
    .replace(/^ +(private .*|#private;)\n/gm, '')
    .replace(/-[\w-]{8}(\.d\.ts|\.js)\b/g, '$1');
}

/** The command's promise is its arguments and flags. */
function helpOf(folder) {
  const help = (...args) =>
    execFileSync(process.execPath, [join(folder, 'dist/index.js'), ...args, '--help'], { encoding: 'utf8' });
  const commands = help()
    .match(/(?<=^ {2})\w+(?= \[options\])/gm)
    .sort();
  return commands
    .map(
      (name) =>
        `${help(name)
          .match(/^Usage.*|(?<=^ {2})-\S+( \S+)*/gm)
          .join('\n')}\n`,
    )
    .join('\n');
}

function keep(file, report) {
  const path = join(ROOT, 'api', file);
  if (!process.argv.includes('--check')) {
    writeFileSync(path, report);
  } else if (!existsSync(path) || readFileSync(path, 'utf8') !== report) {
    console.error(`The interface differs from api/${file}. If that is meant, run "npm run api" and commit it.`);
    process.exitCode = 1;
  }
}

mkdirSync(join(ROOT, 'api'), { recursive: true });
for (const { name, folder, manifest } of publishedPackages())
  keep(`${name}.api.txt`, manifest.bin ? helpOf(folder) : typesOf(folder));
const { openApi } = await import(pathToFileURL(join(ROOT, 'packages/server/dist/index.js')).href);
keep('openapi.json', `${JSON.stringify(await openApi(), undefined, 2)}\n`);
