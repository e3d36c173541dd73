import type { Space } from '@frechet-search/core';
import type { Answer } from '../types.js';
import { byId, create, distanceLabel, showChoices } from './elements.js';

/** Lists an answer's matches, nearest first, with the time that the query took. */
export function showMatchList(
  answer: Answer | undefined,
  space: Space,
  picked: string | undefined,
  onPick: (id: string) => void,
): void {
  const matches = answer?.matches ?? [];
  const buttons = matches.map(({ id, name, distance, reversed, span }, rank) => {
    const notes = [reversed && 'backwards', span && `vertices ${span.map(Math.round).join(' to ')}`]
      .filter(Boolean)
      .join(', ');
    const parts = [
      create('span', 'rank', String(rank + 1)),
      create('span', 'name', name),
      create('span', 'distance', distanceLabel(distance, space)),
    ];
    const button = create('button', 'match', ...parts, ...(notes ? [create('small', '', notes)] : []));
    button.title = name === id ? id : `${name} (${id})`;
    Object.assign(button.dataset, { id, distance });
    return button;
  });
  showChoices(
    byId('matches'),
    buttons,
    matches.findIndex(({ id }) => id === picked),
    (rank) => onPick(matches[rank].id),
  );
  // Browsers round their clocks to a tenth of a millisecond.
  byId('status').textContent = !answer
    ? 'Draw a route on the map'
    : answer.ms < 0.1
      ? 'found in under 0.1 ms'
      : `found in ${answer.ms.toFixed(1)} ms`;
  byId<HTMLButtonElement>('export').disabled = matches.length === 0;
}
