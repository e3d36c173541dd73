import { Argument, program } from 'commander';
import { cpus } from 'node:os';
import { paper } from './sections/paper.js';
import { scan } from './sections/scan.js';
import { exampleRoutes, fromFiles, type Workload } from './workloads.js';

const SECTIONS: Record<string, (workload: Workload) => void | Promise<void>> = { scan, paper };

program
  .name('npm run bench --')
  .addArgument(new Argument('[sections...]', 'what to measure; by default, all').choices(Object.keys(SECTIONS)))
  .option('--data <file>', 'curves as JSON Lines of { id, points }, in place of the example')
  .option('--queries <file>', 'queries for --data, as JSON Lines of { kind, points, radius }')
  .parse();
const { data, queries } = program.opts<{ data?: string; queries?: string }>();
if (!data !== !queries) program.error('--data and --queries go together.', { exitCode: 2 });

console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0]?.model}`);
const workload = data && queries ? fromFiles(data, queries) : exampleRoutes();
for (const name of program.args.length > 0 ? program.args : Object.keys(SECTIONS)) await SECTIONS[name](workload);
