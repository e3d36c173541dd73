// Whether options and curves fit an index that is there.
import { type Normalization, InvalidOptionError, type SpaceOptions, type Space } from '@frechet-search/core';
import { InputError } from '@frechet-search/io';

/** The index that curves must fit. */
export interface Destination {
  readonly space: Space;
  readonly normalize: Normalization | undefined;
  readonly dimension?: number;
}

/** Throws if the options ask for another space or normalization than the index called `name` has. */
export function checkAgrees(
  index: Pick<Destination, 'space' | 'normalize'>,
  name: string,
  options: SpaceOptions,
): void {
  for (const option of ['space', 'normalize'] as const) {
    if (options[option] === undefined || options[option] === index[option]) continue;
    const built = index[option] ? `with \`${option}: '${index[option]}'\`` : `without \`${option}\``;
    const message = `${name} was built ${built}. Build it again from its files to change that.`;
    throw new InvalidOptionError('UNSUPPORTED_COMBINATION', option, message);
  }
}

/** The error for a curve on the globe, where the index called `name` is not. */
export function outOfSpace(place: string, name: string): InputError {
  const reason = `this is in longitude and latitude, but ${name} is in plain coordinates. To take the numbers as they are, pass \`space: 'euclidean'\`.`;
  return new InputError('INVALID_FILE', place, reason);
}

/** Options that read files in the space of an index. Plain numbers can be taken for degrees, and not the other way. */
export function readingFor<Options extends SpaceOptions>(index: Destination, name: string, options: Options): Options {
  checkAgrees(index, name, options);
  return index.space === 'geographic' ? { ...options, space: 'geographic' } : options;
}
