import type { Method } from '@frechet-search/core';
import type { Settings } from '../types.js';
import { byId } from './elements.js';
import { shareIn, showShare } from './share-field.js';

const form = byId<HTMLFormElement>('settings');
const field = (name: keyof Settings) => form.elements.namedItem(name) as HTMLInputElement;

const PAPER_EPSILON = 0.1;
const PAPER_REASON =
  "The paper's methods find one whole curve, going forwards. Choose Direct for more matches, a share, either direction or parts.";

/** Puts settings into the form, and disables those that their method does not take. */
export function showSettings({ method, epsilon, k, either, partial, minShare }: Settings): void {
  field('method').value = method;
  field('epsilon').value = String(epsilon);
  field('k').value = String(k);
  field('either').checked = either;
  field('partial').checked = partial;
  showShare(field('minShare'), minShare);
  enable();
}

/** Calls back with the settings whenever the user makes a valid change. */
export function watchSettings(onChange: (settings: Settings) => void): void {
  form.addEventListener('submit', (event) => event.preventDefault());
  form.addEventListener('input', ({ target }) => {
    const method = field('method').value as Method;
    if (target === field('method') && method !== 'direct' && !(field('epsilon').valueAsNumber > 0))
      field('epsilon').value = String(PAPER_EPSILON);
    enable();
    if (!form.checkValidity()) return;
    onChange({
      method,
      epsilon: field('epsilon').valueAsNumber,
      k: field('k').valueAsNumber,
      either: field('either').checked,
      partial: field('partial').checked,
      minShare: shareIn(field('minShare')),
    });
  });
}

function enable() {
  const paper = field('method').value !== 'direct';
  for (const name of ['k', 'minShare', 'either', 'partial'] as const) field(name).disabled = paper;
  field('epsilon').setCustomValidity(
    paper && field('epsilon').valueAsNumber === 0 ? "The paper's methods need it above 0." : '',
  );
  const invalid = form.querySelector<HTMLInputElement>('input:invalid');
  byId('reason').textContent = invalid
    ? `${invalid.labels?.[0].textContent?.trim()}: ${invalid.validationMessage}`
    : paper
      ? PAPER_REASON
      : '';
}
