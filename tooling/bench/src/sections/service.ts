import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { Agent, request } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { FileIndex } from '@frechet-search/core/node';
import { Random, ride, streetWay } from '@frechet-search/test-kit';
import { inFolder, inProcess } from '../processes.js';
import { against, printTable } from '../report.js';
import { walks } from '../synthetic.js';
import { timed } from '../timing.js';
import { queriesOfKind, type Settings, sketchOf, unproject, type Workload } from '../workloads.js';

const COMMAND = createRequire(import.meta.url).resolve('@frechet-search/cli/dist/index.js');
const CLIENTS = 16;

interface Running {
  /** Gives the reply's text, and throws unless it is a success. */
  ask(path: string, body?: string): Promise<string>;
  /** Its resident memory. Only Linux tells. */
  megabytes(): number;
}

async function serving<Result>(folder: string, work: (service: Running) => Promise<Result>): Promise<Result> {
  const child = spawn(process.execPath, [COMMAND, 'serve', folder, '--port', '0', '--threads', '2'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const port = Number(new URL(String(await once(child.stdout, 'data'))).port);
  const agent = new Agent({ keepAlive: true });
  const ask: Running['ask'] = (path, body) =>
    new Promise((resolve, reject) => {
      const sent = request({ host: '127.0.0.1', port, path, agent, method: body ? 'POST' : 'GET' }, (reply) => {
        let text = '';
        reply
          .on('data', (part) => (text += part))
          .on('end', () => (reply.statusCode === 200 ? resolve(text) : reject(new Error(text))));
      });
      sent.on('error', reject).end(body);
    });
  const megabytes = () => parseInt(readFileSync(`/proc/${child.pid}/status`, 'utf8').split('VmRSS:')[1]) * 1024e-6;
  return work({ ask, megabytes }).finally(() => (agent.destroy(), child.kill()));
}

/** Makes so many requests from several clients at once, and returns how many that is in a second. */
async function rateOf(count: number, ask: (number: number) => Promise<unknown>): Promise<number> {
  let next = 0;
  const start = performance.now();
  const client = async () => {
    while (next < count) await ask(next++);
  };
  await Promise.all(Array.from({ length: CLIENTS }, client));
  return (1000 * count) / (performance.now() - start);
}

/** Sketches over HTTP against an empty route, and the service's memory over many requests. */
export async function service(workload: Workload): Promise<void> {
  const bodies = queriesOfKind(workload, 'sketch').map(({ points }) => JSON.stringify({ points }));
  await inFolder(async (folder) => {
    await FileIndex.create(join(folder, 'curves.fsi'), { first: { add: workload.curves } });
    await serving(folder, async ({ ask, megabytes }) => {
      const rows = [];
      for (let round = 1; round <= 5; round++) {
        const empty = await rateOf(25_000, () => ask('/health'));
        const sketches = await rateOf(25_000, (at) => ask('/v1/indexes/curves/nearest', bodies[at % bodies.length]));
        rows.push({
          'Sketches so far': 25_000 * round,
          'Empty, a second': empty,
          'Sketches, a second': sketches,
          Ratio: against(sketches / empty, '≥', 0.2),
          'Memory, MB': megabytes(),
        });
      }
      printTable(`The service, with ${CLIENTS} clients: ${workload.name}`, rows);
    });
  });
}

/** One ride as GPX against 200 segments: sent to the service, and given to a command, which may be another build's. */
export async function serviceRide({ command = COMMAND }: Settings): Promise<void> {
  const random = new Random(5);
  const way = streetWay(random, 20, 50, 250);
  const { points, times } = ride(random, way);
  const fixes = points
    .map(unproject)
    .map(
      ([x, y], at) =>
        `<trkpt lat="${y.toFixed(6)}" lon="${x.toFixed(6)}"><time>${new Date(1.7e12 + times[at]).toISOString()}</time></trkpt>\n`,
    );
  const gpx = `<gpx><trk><trkseg>${fixes.join('')}</trkseg></trk></gpx>`;
  const segments = Array.from({ length: 200 }, (_, at) => ({
    id: `segment${at}`,
    points: (at < 6 ? way.slice(8 * at, 8 * at + 5) : streetWay(random, 20, 4, 250)).map(unproject),
  }));
  await inFolder(async (folder) => {
    const [ridePath, segmentsPath] = ['ride.gpx', 'segments.jsonl'].map((name) => join(folder, name));
    writeFileSync(ridePath, gpx);
    writeFileSync(segmentsPath, segments.map((segment) => JSON.stringify(segment)).join('\n'));
    await FileIndex.create(join(folder, 'segments.fsi'), { space: 'geographic', first: { add: segments } });
    const args = [command, 'passes', ridePath, '--query', segmentsPath, '--radius', '50', '--format', 'json'];
    await serving(folder, async ({ ask }) => {
      let [commandMs, serviceMs, passes] = [Infinity, Infinity, 0];
      for (let round = 0; round < 5; round++) {
        const { result, ms } = timed(() => spawnSync(process.execPath, args, { encoding: 'utf8' }));
        const wanted = (JSON.parse(result.stdout) as { matches: unknown[] }[]).flatMap(({ matches }) => matches).length;
        const start = performance.now();
        for (let again = 0; again < 20; again++)
          passes = JSON.parse(await ask('/v1/indexes/segments/along?filename=ride.gpx&radius=50', gpx)).matches.length;
        if (passes !== wanted) throw new Error(`along: the answers differ, ${passes} and ${wanted} passes.`);
        [commandMs, serviceMs] = [Math.min(commandMs, ms), Math.min(serviceMs, (performance.now() - start) / 20)];
      }
      const ratio = against(commandMs / serviceMs, '≥', 15);
      printTable(`A ride of ${fixes.length} fixes against 200 segments`, [
        { Passes: passes, 'Command, ms': commandMs, 'Service, ms': serviceMs, Ratio: ratio },
      ]);
    });
  });
}

/** The memory of a million curves: in a service with two threads, and in a program that has built an index of them. */
export async function serviceMillion(): Promise<void> {
  const bodies = Array.from(walks(200, 50, 5), ({ points }) => JSON.stringify({ points: sketchOf(points) }));
  await inFolder(async (folder) => {
    const path = join(folder, 'walks.fsi');
    await FileIndex.create(path, { first: { add: walks(1e6, 50, 3) } });
    const settled = 'await new Promise((done) => setTimeout(done, 1000)), gc(), gc(), process.memoryUsage.rss() / 1e6';
    const copies =
      'CurveIndex.from((function* (saved) { for (const id of saved.ids()) yield saved.get(id); })(await openIndex(path)))';
    const alone = inProcess(
      `(globalThis.index = ${copies}, index.nearest([[0, 0]]), ${settled})`,
      [path],
      ['--expose-gc'],
    ).value;
    await serving(folder, async ({ ask, megabytes }) => {
      await rateOf(50_000, (at) => ask('/v1/indexes/walks/nearest', bodies[at % bodies.length]));
      printTable('A million curves of 50 vertices', [
        { 'The library, MB': alone, 'The service, MB': megabytes(), Ratio: against(megabytes() / alone, '≤', 1.3) },
      ]);
    });
  });
}
