import { type Points, Random } from '@frechet-search/test-kit';
import { type PlainCurve, withHeldOutQueries, type Workload } from './workloads.js';

const ROADS = 60;
const LOGS = 1300;

/** A way through a town, in metres: straight streets with turns between them. */
function road(random: Random): Points {
  let point = random.point(2, 8000);
  let heading = random.between(0, 2 * Math.PI);
  return Array.from({ length: random.integer(25, 60) }, () => {
    const length = random.between(80, 600);
    heading += random.pick([0, 0, 0, 1, -1]) * (Math.PI / 2) + 0.25 * random.normal();
    return (point = [point[0] + length * Math.cos(heading), point[1] + length * Math.sin(heading)]);
  });
}

/** One fix a second along a road. The error drifts by metres, and the rider stops for minutes. Half take a detour. */
function log(random: Random, way: Points): Points {
  const detour = random.integer(0, 2 * way.length);
  const corners = way.map((point, at) => (at === detour ? random.jitter([point], 200)[0] : point));
  const speed = random.between(4, 8);
  const fixes: Points = [];
  let drift = [0, 0];
  const record = (x: number, y: number) => {
    drift = drift.map((value) => 0.95 * value + 1.2 * random.normal());
    fixes.push([x + drift[0] + random.normal(), y + drift[1] + random.normal()]);
  };
  corners.slice(1).forEach(([toX, toY], at) => {
    const [x, y] = corners[at];
    const seconds = Math.ceil(Math.hypot(toX - x, toY - y) / speed);
    for (let second = 0; second < seconds; second++)
      record(x + ((toX - x) * second) / seconds, y + ((toY - y) * second) / seconds);
    for (let rest = random.next() < 0.08 ? random.integer(60, 600) : 0; rest > 0; rest--) record(toX, toY);
  });
  return fixes;
}

/** GPS logs with thousands of noisy vertices and long stops, many of them along the same roads. */
export function gpsLogs(): Workload {
  const random = new Random(2);
  const roads = Array.from({ length: ROADS }, () => road(random));
  const curves = Array.from({ length: LOGS }, (_, at) => ({ id: `log${at}`, points: log(random, random.pick(roads)) }));
  return withHeldOutQueries('GPS logs', curves, 100, { sketch: 100, track: 0 });
}

/** Random walks that all start in one square, so that more of them are also denser. They are made as they are read. */
export function* walks(count: number, vertices: number, seed: number): Generator<PlainCurve> {
  const random = new Random(seed);
  for (let at = 0; at < count; at++) {
    let [x, y] = random.point(2, 50_000);
    let heading = random.between(0, 2 * Math.PI);
    const points: Points = [];
    while (points.length < vertices) {
      points.push([x, y]);
      heading += random.between(-0.5, 0.5);
      x += 200 * Math.cos(heading);
      y += 200 * Math.sin(heading);
    }
    yield { id: `walk${at}`, points };
  }
}

/** Days of 24 hourly loads, each with a low at night and peaks in the morning and the evening. */
export function dailyLoads(): Workload {
  const random = new Random(3);
  const curves = Array.from({ length: 1100 }, (_, at) => {
    const humps = [
      [4, -1.4],
      [10, 1.2],
      [19, 1],
    ].map(([hour, height]) => [hour + random.normal(), height + 0.3 * random.normal()]);
    const loadAt = (hour: number) =>
      humps.reduce((sum, [top, height]) => sum + height * Math.exp(-(((hour - top) / 3.5) ** 2)), 0);
    return { id: `day${at}`, points: Array.from({ length: 24 }, (_, hour) => [loadAt(hour) + 0.05 * random.normal()]) };
  });
  return withHeldOutQueries('daily loads', curves, 44, { sketch: 0, track: 0 });
}
