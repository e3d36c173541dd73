import { setTimeout } from 'node:timers/promises';
import type { Contents, StoreView } from '@frechet-search/core';
import { asRead, incoming } from './incoming.js';
import type { Content, Holdings } from './marks.js';
import { withSpool } from './spool.js';

/** Each attempt that fails was beaten by one that did not. They go on for this long by default, and for this many at least. */
const PATIENCE_MS = 60_000;
const FEWEST_ATTEMPTS = 10;
/** Stored curves are fetched this many at a time. Of a database, any beyond the first so many wait on disk. */
const FETCHED_AT_ONCE = 256;

/**
 * Runs a planner that wants its answers at once on a store. It knows every curve's id and size. Points are fetched
 * only for the curves that it asked for, and it is then run again, until it asks for no others.
 */
export function planOn<Plan>(
  store: (StoreView & { path?: string }) | undefined,
  curves: Contents['curves'],
  plan: (holdings: Holdings) => Plan,
): Promise<Plan> {
  const described = new Map(curves.map((curve) => [curve.id, curve]));
  const fetched = new Map<string, () => Content | undefined>();
  return withSpool(async (spool) => {
    for (;;) {
      const wanted = new Set<string>();
      const result = plan({
        ids: () => [...described.keys()],
        has: (id) => described.has(id),
        describe: (id) => described.get(id),
        content(id) {
          if (described.has(id) && !fetched.has(id)) wanted.add(id);
          return fetched.get(id)?.();
        },
      });
      if (!store || wanted.size === 0) return result;
      for (const ids = [...wanted]; ids.length > 0;) {
        const some = ids.splice(-FETCHED_AT_ONCE);
        const [loaded, waitsOnDisk] = [await store.load({ ids: some }), store.path === undefined && fetched.size > 0];
        for (const id of some) {
          const curve = loaded.get(id);
          fetched.set(
            id,
            curve ? incoming(asRead(curve, id), waitsOnDisk ? spool : undefined).content : () => undefined,
          );
        }
      }
    }
  });
}

/** Runs a change that was planned for one revision again, if another writer got in first. */
export async function untilUndisturbed<Result>(
  timeout: number | undefined,
  attempt: () => Promise<Result>,
): Promise<Result> {
  for (let attempts = 1, deadline = Date.now() + (timeout ?? PATIENCE_MS); ; attempts++) {
    try {
      return await attempt();
    } catch (error) {
      const wasBeaten = ['INDEX_BUSY', 'INDEX_EXISTS'].includes((error as { code?: string }).code ?? '');
      if (!wasBeaten || (attempts >= FEWEST_ATTEMPTS && Date.now() > deadline)) throw error;
    }
    await setTimeout(10 * attempts * Math.random());
  }
}
