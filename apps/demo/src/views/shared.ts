import type { OverlapMatch } from '@frechet-search/core';
import type { Row } from '../panel/curve-list.js';
import { countLabel, dateLabel, distanceLabel, durationLabel, durationOf, percentLabel } from '../panel/labels.js';
import { showUsedRadius } from '../panel/limits-form.js';
import { showInside, showStatus } from '../panel/status.js';
import type { Question, Stage } from './stage.js';

const PAGE = 5;
const NONE = 'No curve shares a stretch that long. Try a larger radius, or a smaller length.';

/** The curves that share stretches with the query, and where one of them does. */
export async function showShared(stage: Stage, { query, limits, signal }: Question): Promise<void> {
  const { radius, overlaps } = await stage.hands.searcher.shared(query, limits);
  if (signal.aborted) return;
  if (overlaps.length === 0) stage.clear();
  showUsedRadius(radius);
  showStatus(countLabel(overlaps.length, 'curve'), overlaps.length === 0 ? NONE : '');
  if (overlaps.length === 0) return;

  const rowAt = (at: number): Row => {
    const { id, share, length } = overlaps[at];
    const notes = [`${distanceLabel(length, stage.dataset.space)} shared`];
    return { part: { id }, figure: percentLabel(share), notes, data: { share } };
  };
  const onPick = stage.handler((at) => Promise.all([stage.list.press(at), showStretches(stage, overlaps[at])]));
  await Promise.all([
    stage.list.show({ count: overlaps.length, pageSize: PAGE, rowAt, onPick }, 0),
    showStretches(stage, overlaps[0]),
  ]);
}

function showStretches(stage: Stage, { id, stretches, curveShare }: OverlapMatch): Promise<unknown> {
  const parts = stretches.map(({ span }) => ({ id, span }));
  const rowAt = (at: number): Row => {
    const { start, reversed } = stretches[at];
    const duration = durationOf(stretches[at]);
    const figure = duration ? durationLabel(duration) : '';
    return { part: parts[at], figure, when: dateLabel(start), notes: [reversed && 'backwards'] };
  };
  const onPick = stage.handler((at) =>
    Promise.all([stage.inside.press(at), stage.picked.show([parts[at]], { className: 'line-stretch', reveal: true })]),
  );
  showInside(
    countLabel(parts.length, 'shared stretch', 'shared stretches'),
    `${percentLabel(curveShare)} of that curve`,
  );
  return Promise.all([
    stage.inside.show({ count: parts.length, pageSize: PAGE, rowAt, onPick }, -1),
    stage.single.show([{ id }], { className: 'line-match' }),
    stage.picked.show(parts, { className: 'line-stretch' }),
  ]);
}
