import type { Section, Space } from '@frechet-search/core';
import { wayOf } from '@frechet-search/report';
import type { Row } from '../panel/curve-list.js';
import { countLabel, daysLabel, lengthLabel, periodOfDates } from '../panel/labels.js';
import { showUsedRadius } from '../panel/limits-form.js';
import { showStatus } from '../panel/status.js';
import { showPassTimes } from './pass-times.js';
import type { Question, Stage } from './stage.js';

const PAGE = 4;

/** More sections than these would hide each other, and slow the map. */
const MOST = 200;

const NONE = 'No stretch that long is shared by that many curves. Try a larger radius, or smaller minimums.';

/** The stretches that many curves share, and the times over one of them. */
export async function showSections(stage: Stage, { limits, signal, onShare }: Question): Promise<void> {
  const radius = limits.radius ?? (await stage.hands.searcher.usualRadius());
  if (signal.aborted) return;
  showUsedRadius(radius);
  const key = JSON.stringify(['sections', radius, limits.minLength, limits.minCurves, limits.either]);
  const sections = await stage.surveyor.run(key, (api, tell) => api.sections(radius, MOST, limits, tell), onShare);
  if (signal.aborted) return;
  const count = sections.length;
  showStatus(
    count === MOST ? `top ${MOST}, by length × passes` : countLabel(count, 'section'),
    count === 0 ? NONE : '',
  );
  if (count === 0) return;

  const onPick = stage.handler((at) =>
    Promise.all([stage.list.press(at), showSection(stage, sections[at], { reveal: true })]),
  );
  const counts = sections.map(({ passes }) => passes.length);
  await Promise.all([
    stage.list.show({ count, pageSize: PAGE, rowAt: (at) => rowOf(sections[at], stage.dataset.space), onPick }, 0),
    stage.found.show(sections, { className: 'line-found', counts, onPick, reveal: true }),
    showSection(stage, sections[0], { reveal: false }),
  ]);
}

function rowOf({ id, span, length, passes }: Section, space: Space): Row {
  const when = daysLabel(periodOfDates(passes.map(({ start }) => start)));
  // A section's own length leaves out its gaps.
  const notes = [lengthLabel(length, space)];
  return { part: { id, span }, figure: countLabel(passes.length, 'pass', 'passes'), when, hidesLength: true, notes };
}

function showSection(stage: Stage, section: Section, { reveal }: { reveal: boolean }) {
  return Promise.all([
    stage.picked.show([section], { className: 'line-stretch', start: 'line-end', reveal }),
    showPassTimes(stage, section.passes, wayOf(section)),
  ]);
}
