import { expect, it } from 'vitest';
import { DEFAULT_SETTINGS, fromFragment, toFragment } from './address.js';

it('gives back the sketch and the settings that it was given', () => {
  const state = {
    sketch: [
      [1e21, -2.5],
      [0, 1e-9],
    ],
    settings: { method: 'surrogate', epsilon: 0.25, k: 7, either: true, partial: false },
  };
  expect(fromFragment(toFragment(state.sketch, 'euclidean', state.settings), 'euclidean')).toEqual(state);
  expect(fromFragment(toFragment([], 'geographic', DEFAULT_SETTINGS), 'geographic').sketch).toEqual([]);
});

it.each([
  '',
  '#method=x&k=-1&epsilon=NaN',
  '#space=geographic&sketch=1,91',
  '#space=geographic&sketch=1,2,3',
  '#space=euclidean&sketch=1,2',
])('falls back on the defaults for "%s"', (fragment) =>
  expect(fromFragment(fragment, 'geographic')).toEqual({ settings: DEFAULT_SETTINGS }),
);
