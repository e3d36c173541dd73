import { expect, it, vi } from 'vitest';
import { newestOnly } from './newest-only.js';

it('ends with the newest task, however slow or broken an older one is', async () => {
  const log = [];
  const run = newestOnly((error) => log.push(error));
  run(() => new Promise((_, reject) => setTimeout(reject, 20, 'slow')));
  for (const name of ['skipped', 'newest']) run(async () => void log.push(name));
  await vi.waitFor(() => expect(log).toEqual(['slow', 'newest']));
});
