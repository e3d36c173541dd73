import { setTimeout } from 'node:timers/promises';
import type { Contents, Properties, StoredCurve, StoreView } from '@frechet-search/core';
import type { Holdings } from './marks.js';

/** Each attempt that fails was beaten by one that did not, so this many writers can start at once. */
const MOST_ATTEMPTS = 100;

/**
 * Runs a planner that wants its answers at once on a store. It knows every curve's id and size. Points are fetched
 * only for the curves that it asked for, and it is then run again, until it asks for no others.
 */
export async function planOn<Plan>(
  index: StoreView | undefined,
  curves: Contents['curves'],
  plan: (holdings: Holdings) => Plan,
): Promise<Plan> {
  const described = new Map(curves.map((curve) => [curve.id, curve]));
  const fetched = new Map<string, () => StoredCurve<Properties> | undefined>();
  for (;;) {
    const wanted = new Set<string>();
    const result = plan({
      ids: () => [...described.keys()],
      has: (id) => described.has(id),
      describe: (id) => described.get(id),
      get(id) {
        if (described.has(id) && !fetched.has(id)) wanted.add(id);
        return fetched.get(id)?.();
      },
    });
    if (!index || wanted.size === 0) return result;
    const loaded = await index.load({ ids: [...wanted] });
    for (const id of wanted) fetched.set(id, () => loaded.get(id));
  }
}

/** Runs a change that was planned for one revision again, if another writer got in first. */
export async function untilUndisturbed<Result>(attempt: () => Promise<Result>): Promise<Result> {
  for (let attempts = 1; ; attempts++) {
    try {
      return await attempt();
    } catch (error) {
      if (
        !['INDEX_BUSY', 'INDEX_EXISTS'].includes((error as { code?: string }).code ?? '') ||
        attempts === MOST_ATTEMPTS
      )
        throw error;
    }
    await setTimeout(10 * attempts * Math.random());
  }
}
