import type { Space } from '@frechet-search/core';
import type { Limits } from '../types.js';
import { byId } from './elements.js';
import { shareIn, showShare } from './share-field.js';

const form = byId<HTMLFormElement>('limits');
const field = (name: keyof Limits) => form.elements.namedItem(name) as HTMLInputElement;

const NUMBERS = ['radius', 'minLength', 'minCurves'] as const;

/** The library's default for the shortest stretch. */
const RADII_IN_A_STRETCH = 10;

/** Puts limits into the form. */
export function showLimits(limits: Limits): void {
  for (const name of NUMBERS) {
    field(name).value = String(limits[name] ?? '');
    field(name).setCustomValidity('');
  }
  showShare(field('minShare'), limits.minShare);
  field('either').checked = limits.either ?? false;
}

/** Shows in the empty fields what was picked for them, once that is known. */
export function showUsedRadius(radius: number | undefined): void {
  const text = (radii: number) => (radius === undefined ? 'auto' : String(Number((radii * radius).toPrecision(12))));
  field('radius').placeholder = text(1);
  field('minLength').placeholder = text(RADII_IN_A_STRETCH);
}

/** Names the unit of the fields. */
export function showUnit(space: Space): void {
  for (const unit of form.querySelectorAll('.unit')) unit.textContent = space === 'geographic' ? ', m' : '';
}

/** Calls back when the user has finished a valid change. Each may start long work, so a single digit does not count. */
export function watchLimits(onChange: (limits: Limits) => void): void {
  form.addEventListener('submit', (event) => event.preventDefault());
  form.addEventListener('change', () => {
    for (const name of NUMBERS)
      field(name).setCustomValidity(field(name).valueAsNumber === 0 ? 'Enter a number above 0, or none.' : '');
    if (!form.reportValidity()) return;
    const [radius, minLength, minCurves] = NUMBERS.map((name) => field(name).valueAsNumber || undefined);
    onChange({
      radius,
      minLength,
      minCurves,
      minShare: shareIn(field('minShare')),
      either: field('either').checked || undefined,
    });
  });
}
