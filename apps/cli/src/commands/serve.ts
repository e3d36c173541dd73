import { once } from 'node:events';
import type { Flags } from '../flags.js';
import { withPassword } from '../passwords.js';
import { print, printNotice } from '../print.js';

/** Runs the service until it is told to stop. A second signal ends it at once. */
export async function serve(where: string, flags: Flags): Promise<void> {
  const { port, host, timeout, readOnly, allowOrigin, maxBody, maxResults, maxQueue, threads } = flags;
  // It is loaded only here, since its framework would slow every start.
  const server = await import('@frechet-search/server');
  const service = await server.serve(withPassword(where), {
    ...{ port, host, timeout, readOnly, maxBody, maxResults, maxQueue, threads },
    allowOrigins: allowOrigin,
    token: process.env.FRECHET_SEARCH_TOKEN,
    onLog: (line) => process.stderr.write(`${line}\n`),
  });
  const listening = new AbortController();
  const signalled = Promise.race(['SIGTERM', 'SIGINT'].map((signal) => once(process, signal, listening)));
  print(`${service.address}\n`);
  await signalled.finally(() => listening.abort());
  printNotice('Finishing the requests in hand.');
  await service.close();
}
