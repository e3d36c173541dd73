import type { Row } from '../panel/curve-list.js';
import { countLabel, daysLabel, durationLabel, isDate } from '../panel/labels.js';
import { showUsedRadius } from '../panel/limits-form.js';
import { showInside, showStatus } from '../panel/status.js';
import type { GroupsAnswer } from '../types.js';
import type { Question, Stage } from './stage.js';

const [PAGE, MEMBERS_PAGE] = [5, 10];

/** More lines than these would hide each other, and slow the map. */
const [DRAWN_GROUPS, DRAWN_MEMBERS] = [100, 50];

const NONE = 'No two curves are that near all the way. Try a larger radius or a share of 80%, or look at Sections.';

/** The routes that were taken more than once, largest group first. */
export async function showGroups(stage: Stage, { limits, signal, onShare }: Question): Promise<void> {
  const key = JSON.stringify(['groups', limits.radius, limits.minShare, limits.either]);
  const { radius, groups, alone } = await stage.surveyor.run(key, (api, tell) => api.groups(limits, tell), onShare);
  if (signal.aborted) return;
  showUsedRadius(radius);
  showStatus(
    `${countLabel(groups.length, 'group')}, ${countLabel(alone, 'lone curve')}`,
    groups.length === 0 ? NONE : '',
  );
  if (groups.length === 0) return;

  const rowAt = (at: number): Row => {
    const { center, members, medianDuration } = groups[at];
    const notes = [medianDuration !== undefined && `median ${durationLabel(medianDuration)}`];
    return { part: { id: center }, figure: countLabel(members.length, 'curve'), when: daysLabel(groups[at]), notes };
  };
  const onPick = stage.handler((at) =>
    Promise.all([stage.list.press(at), showMembers(stage, groups[at], { reveal: true })]),
  );
  const drawn = groups.slice(0, DRAWN_GROUPS);
  const centers = drawn.map(({ center }) => ({ id: center }));
  const counts = drawn.map(({ members }) => members.length);
  await Promise.all([
    stage.list.show({ count: groups.length, pageSize: PAGE, rowAt, onPick }, 0),
    stage.found.show(centers, { className: 'line-found', counts, onPick, reveal: true }),
    showMembers(stage, groups[0], { reveal: false }),
  ]);
}

function showMembers(stage: Stage, group: GroupsAnswer['groups'][number], { reveal }: { reveal: boolean }) {
  const parts = group.members.map((id) => ({ id }));
  const look = { className: 'line-picked', start: 'line-end' };
  const rowAt = (at: number): Row => ({ part: parts[at], notes: [parts[at].id === group.center && 'center'] });
  const onPick = stage.handler((at) => Promise.all([stage.inside.press(at), stage.picked.show([parts[at]], look)]));
  showInside(countLabel(parts.length, 'member'), isDate(group.start) ? 'newest first' : '');
  return Promise.all([
    stage.inside.show({ count: parts.length, pageSize: MEMBERS_PAGE, rowAt, onPick }, -1),
    stage.picked.show([{ id: group.center }], { ...look, reveal }),
    stage.members.show(parts.slice(0, DRAWN_MEMBERS), { className: 'line-member' }),
  ]);
}
