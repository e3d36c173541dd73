import { spawnSync } from 'node:child_process';
import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Random } from '@frechet-search/test-kit';
import { inFolder } from '../processes.js';
import { against, figure, printTable } from '../report.js';
import { inTurn, timed } from '../timing.js';

const RIDES = 2000;

/** The length of the other rides should not matter. */
const LENGTHS = [200, 2000];

/** A ride with a fix every second, under the name that fitness apps give to all. */
function gpx(random: Random, day: number, fixes: number): string {
  let [lat, lon] = [52 + random.next(), 13 + random.next()];
  const points = Array.from({ length: fixes }, (_, second) => {
    [lat, lon] = [lat + 5e-5 * random.normal(), lon + 5e-5 * random.normal()];
    const time = new Date(1.5e12 + 86_400_000 * day + 1000 * second).toISOString();
    return `<trkpt lat="${lat.toFixed(7)}" lon="${lon.toFixed(7)}"><time>${time}</time></trkpt>\n`;
  });
  return `<gpx version="1.1"><trk><name>Morning Ride</name><trkseg>\n${points.join('')}</trkseg></trk></gpx>\n`;
}

/** The milliseconds of a whole `sync`, which must add just so many curves. */
function timeSync(index: string, folder: string, added: number): number {
  const command = createRequire(import.meta.url).resolve('@frechet-search/cli/dist/index.js');
  const { result, ms } = timed(() =>
    spawnSync(process.execPath, [command, 'sync', index, folder], { encoding: 'utf8' }),
  );
  if (result.status === 0 && result.stderr.includes(`Added ${figure(added)} curve`)) return ms;
  throw new Error(`sync did not add ${added} curves: ${result.stderr}`);
}

function measure(scratch: string, fixes: number) {
  const [index, folder, random] = [join(scratch, 'rides.fsi'), join(scratch, 'rides'), new Random(13)];
  const record = (day: number) => writeFileSync(join(folder, `${day}.gpx`), gpx(random, day, fixes));
  mkdirSync(folder);
  for (let day = 0; day < RIDES; day++) record(day);
  const first = timeSync(index, folder, RIDES);
  let day = RIDES;
  const { next, none } = inTurn(
    {
      next: () => (record(day++), { mean: timeSync(index, folder, 1) }),
      none: () => ({ mean: timeSync(index, folder, 0) }),
    },
    9,
  );
  return {
    'Fixes in a ride': fixes,
    'Index, MB': statSync(index).size / 1e6,
    'First run, ms': first,
    'One new file, ms': next.mean,
    'No change, ms': none.mean,
    'One new over none': against(next.mean / none.mean, '≤', 1.2),
  };
}

/** `sync` on a folder of rides: the first time, with one more file, and with no change. */
export async function sync(): Promise<void> {
  const rows: ReturnType<typeof measure>[] = [];
  for (const fixes of LENGTHS) await inFolder((scratch) => void rows.push(measure(scratch, fixes)));
  printTable(`Following a folder of ${figure(RIDES)} GPX rides`, rows);
}
