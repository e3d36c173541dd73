// The calls that every store refuses.
import { describeValue, FrechetError, InvalidOptionError, refuseOption } from '@frechet-search/geometry';
import type { Change, Selection } from './types.js';

/** Throws unless a value is an object and no list. */
export function checkObject(what: string, option: string, value: unknown): void {
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return;
  // Text in this place may be an address, with its password.
  const found = typeof value === 'string' ? 'text' : describeValue(value);
  throw new InvalidOptionError('INVALID_OPTION', option, `${what} must be an object, not ${found}.`);
}

/** Throws unless `options` is an object with no names but these. */
export function checkNames(caller: string, options: object, allowed: readonly string[]): void {
  checkObject(`The options of ${caller}`, 'options', options);
  const unknown = Object.entries(options).find(([name, value]) => value !== undefined && !allowed.includes(name))?.[0];
  if (unknown !== undefined)
    throw new InvalidOptionError(
      'INVALID_OPTION',
      unknown,
      `${caller} has no option ${unknown}. It takes ${allowed.join(', ')}.`,
    );
}

/** Throws unless a change is well formed. Its curves are checked as they come. */
export function checkChange(change: Change<unknown>): void {
  checkNames('change', change, ['remove', 'add', 'metadata', 'revision', 'onProgress']);
  const { remove = [], add = [], metadata, onProgress } = change;
  if (remove !== 'all' && !(Array.isArray(remove) && remove.every((id) => typeof id === 'string')))
    refuseOption('remove', "an array of ids, or 'all'", remove);
  if (!(Symbol.iterator in Object(add)) && !(Symbol.asyncIterator in Object(add)))
    refuseOption('curves', 'an iterable of { id, points }', add);
  if (metadata) checkObject('metadata', 'metadata', metadata);
  if (onProgress !== undefined && typeof onProgress !== 'function')
    refuseOption('onProgress', 'a function', onProgress);
}

/** Throws if a change was planned for another revision than the store has. */
export function checkRevision({ revision }: Change<unknown>, present: number): void {
  if (revision !== undefined && revision !== present)
    throw new FrechetError('INDEX_BUSY', 'Another writer changed the index meanwhile, so nothing was changed.');
}

/** Throws unless a selection is well formed. */
export function checkSelection(caller: string, selection: Selection): void {
  checkNames(caller, selection, ['where', 'ids']);
  if (selection.where !== undefined) checkObject('where', 'where', selection.where);
  if (selection.ids !== undefined && !Array.isArray(selection.ids))
    throw new InvalidOptionError('INVALID_OPTION', 'ids', 'ids must be an array.');
}
