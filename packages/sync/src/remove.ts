import { FrechetError } from '@frechet-search/core';
import { checkNames } from '@frechet-search/core/storage';
import type { StoreOptions } from './options.js';
import { placeOf, type Target } from './place.js';

/** Removes curves: all of them, or if one is not there, none. Returns how many are left. */
export async function removeCurves(
  target: Target,
  ids: readonly string[],
  options: StoreOptions = {},
): Promise<number> {
  checkNames('removeCurves', options, ['name', 'timeout', 'onNotice']);
  const { name, inTurn } = placeOf(target, options);
  return inTurn(({ use }) =>
    use(async (store) => {
      if ((await store.count({ ids })) < new Set(ids).size) {
        for (const id of ids)
          if (!(await store.has(id)))
            throw new FrechetError(
              'UNKNOWN_ID',
              `${name} has no curve with the id ${JSON.stringify(id)}, so nothing was removed.`,
            );
      }
      await store.change({ remove: ids });
      return store.count();
    }),
  );
}
