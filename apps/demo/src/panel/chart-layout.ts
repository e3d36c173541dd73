// Where the passes and the ticks of the chart go, as shares of its width and height.
import { quantile } from '@frechet-search/report';
import { dateTicks, durationTicks, numberTicks, type Tick } from '../ticks.js';
import { durationLabel, isDate } from './labels.js';

export interface TimedPass {
  readonly start: number;
  readonly duration: number;
  /** The place of its curve among those that pass, which stands in for a date where there is none. */
  readonly order: number;
}

export interface ChartLayout {
  /** One for each pass that has a place across. `y` is above 1 for a time beyond the axis. */
  readonly dots: { readonly x: number; readonly y: number }[];
  /** For each dot, the place of its pass among those given. */
  readonly charted: number[];
  readonly across: Tick[];
  readonly upwards: Tick[];
  readonly median: { readonly duration: number; readonly y: number };
  readonly dated: boolean;
}

const HOUR_MS = 3_600_000;

/** A range with some room at both ends, and the share of it at which a value lies. */
function axis(least: number, most: number, leastRoom: number) {
  const room = Math.max(0.05 * (most - least), leastRoom);
  const [low, high] = [least - room, most + room];
  return { low, high, shareOf: (value: number) => (value - low) / (high - low) };
}

/** One lunch break would flatten all other times, so the axis ends at the last that is not far out. */
function longestShown(sorted: readonly number[]): number {
  const [lower, median, upper] = [0.25, 0.5, 0.75].map((share) => quantile(sorted, share));
  const fence = Math.max(upper + 3 * (upper - lower), 2 * median);
  return sorted.findLast((duration) => duration <= fence) ?? median;
}

/** Lays out at least one pass. If any has a date, those without one are left out. */
export function layOut(given: readonly TimedPass[]): ChartLayout {
  const dated = given.some(({ start }) => isDate(start));
  const charted = [...given.keys()].filter((at) => !dated || isDate(given[at].start));
  const passes = charted.map((at) => given[at]);
  const places = passes.map(({ start, order }) => (dated ? start : order + 1));
  const [first, last] = [places.reduce((a, b) => Math.min(a, b)), places.reduce((a, b) => Math.max(a, b))];
  const durations = passes.map(({ duration }) => duration).sort((a, b) => a - b);
  const median = quantile(durations, 0.5);
  const x = axis(first, last, !dated ? 0.5 : first === last ? 24 * HOUR_MS : HOUR_MS / 60);
  const y = axis(durations[0], longestShown(durations), 0.04 * median);
  const counts = () => numberTicks(x.low, x.high, 5).filter((value) => Number.isInteger(value) && value > 0);
  const across = dated ? dateTicks(x.low, x.high, 4) : counts().map((value) => ({ value, label: String(value) }));
  const upwards = durationTicks(Math.max(0, y.low), y.high, 5);
  return {
    dots: passes.map(({ duration }, at) => ({ x: x.shareOf(places[at]), y: y.shareOf(duration) })),
    across: across.map(({ value, label }) => ({ value: x.shareOf(value), label })),
    upwards: upwards.map((value) => ({ value: y.shareOf(value), label: durationLabel(value) })),
    median: { duration: median, y: y.shareOf(median) },
    charted,
    dated,
  };
}
