import type { SectionPass } from '@frechet-search/core';
import { byDuration } from '@frechet-search/report';
import type { Row } from '../panel/curve-list.js';
import { byId } from '../panel/elements.js';
import { countLabel, dateLabel, durationLabel, durationOf, percentLabel, speedLabel } from '../panel/labels.js';
import { showPassChart } from '../panel/pass-chart.js';
import { showInside } from '../panel/status.js';
import type { Stage } from './stage.js';

const PAGE = 10;

/** The fastest come first. Only times that were measured are charted, and those that are estimated follow them. */
function ranked(passes: readonly SectionPass[]) {
  const orders = new Map([...new Set(passes.map(({ id }) => id))].map((id, order) => [id, order]));
  const all = passes.toSorted(byDuration).map((pass) => ({
    ...pass,
    start: pass.start ?? 0,
    duration: durationOf(pass) ?? 0,
    order: orders.get(pass.id) ?? 0,
  }));
  const isTimed = ({ duration, estimated }: (typeof all)[number]) => duration > 0 && !estimated;
  const timed = all.filter(isTimed);
  return { timed, rows: [...timed, ...all.filter((pass) => !isTimed(pass))], curves: orders.size };
}

/**
 * Charts and lists the passes over one way of this length. The picked pass's curve is drawn, and `onPicked` may draw
 * more.
 */
export function showPassTimes(
  stage: Stage,
  passes: readonly SectionPass[],
  length: number,
  onPicked?: (pass: SectionPass) => Promise<void>,
): Promise<unknown> {
  const { timed, rows, curves } = ranked(passes);
  const rowAt = (at: number): Row => {
    const { id, start, duration, reversed, estimated, unrecorded } = rows[at];
    return {
      part: { id },
      figure: duration > 0 ? durationLabel(duration) : '',
      when: dateLabel(start),
      hidesLength: true,
      notes: [
        speedLabel(length, duration, stage.dataset.space),
        reversed && 'backwards',
        estimated && 'estimated',
        unrecorded !== undefined && `${percentLabel(Math.max(0.01, unrecorded))} unrecorded`,
      ],
      data: { duration },
    };
  };
  const draw = (at: number) => {
    mark?.(at);
    return Promise.all([stage.single.show([{ id: rows[at].id }], { className: 'line-match' }), onPicked?.(rows[at])]);
  };
  const onPick = stage.handler((at) => Promise.all([stage.inside.press(at), draw(at)]));
  const mark = timed.length > 0 ? showPassChart(timed, onPick) : undefined;
  const untimed = rows.length - timed.length;
  const kind = passes.some(({ estimated }) => estimated) ? 'estimated or untimed' : 'untimed';
  const gaps =
    !mark && kind === 'untimed' ? ', no times' : untimed > 0 ? `, ${untimed.toLocaleString('en')} ${kind}` : '';
  byId('times').hidden = !mark;
  showInside(countLabel(rows.length, 'pass', 'passes'), `by ${countLabel(curves, 'curve')}${gaps}`);
  return Promise.all([stage.inside.show({ count: rows.length, pageSize: PAGE, rowAt, onPick }, 0), draw(0)]);
}
