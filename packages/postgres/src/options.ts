import type { InStore, Properties, Where } from '@frechet-search/core';
import { checkObject } from '@frechet-search/core/storage';
import { checkTimeout, InvalidOptionError, refuseOption } from '@frechet-search/geometry';
import { schemaOf } from './state.js';

/** What `open` takes, and `create` and `attach` too. */
export interface OpenOptions {
  /** Tells the indexes of one database apart. Default `'curves'`. */
  readonly name?: string;
  /**
   * The longest wait, in milliseconds, for a server that says nothing or for another writer. After it, the error's code
   * is `TIMED_OUT`. By default there is no limit.
   */
  readonly timeout?: number;
  /** Is told what is amiss but stops nothing, such as a missing index. By default that is a warning of the process. */
  readonly onNotice?: (message: string) => void;
}

export const OPEN_OPTIONS = ['name', 'timeout', 'onNotice'];

/** About 23 days, which Node's timers and PostgreSQL's settings can still hold. */
const LONGEST_TIMEOUT = 2e9;

/** Checks these options, and fills in their defaults. */
export function settingsOf({ name = 'curves', timeout = Infinity, onNotice }: OpenOptions) {
  checkTimeout(timeout);
  if (onNotice !== undefined && typeof onNotice !== 'function') refuseOption('onNotice', 'a function', onNotice);
  return {
    schema: schemaOf(name),
    timeout: timeout > LONGEST_TIMEOUT ? Infinity : timeout,
    notify: onNotice ?? ((message: string) => process.emitWarning(message)),
  };
}

/** The options of a `CurveIndex`'s query, as a database takes them. */
export type InDatabase<Options> = InStore<Options> & Pick<Where, 'where'>;

/** Parts `where` from the options that a `CurveIndex` checks. Both are copies, since the search outlasts the call. */
export function splitOptions<Options extends Where>(
  caller: string,
  given: Options,
): [Properties | undefined, Omit<Options, 'where'>] {
  checkObject(`The options of ${caller}`, 'options', given);
  const { where, ...options } = given;
  const { filter, method = 'direct' } = options as { filter?: unknown; method?: unknown };
  if (filter !== undefined)
    throw new InvalidOptionError(
      'UNSUPPORTED_COMBINATION',
      'filter',
      'A database cannot call a filter. Use where, such as { sport: "run" }.',
    );
  if (method === 'encoding' || method === 'surrogate')
    throw new InvalidOptionError(
      'UNSUPPORTED_COMBINATION',
      'method',
      `The method '${method}' works in memory. Use it on the index that load returns.`,
    );
  if (where !== undefined) checkObject('where', 'where', where);
  return [where && { ...where }, options];
}
