import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** Threads load a built file, so tests use the package as it is published. */
export const { serve } = await import(new URL('../dist/index.js', import.meta.url).href);

/** A folder that lasts for one test. */
export function emptyFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'frechet-service-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Calls "METHOD path", where a path with no slash in front is under /v1/indexes. A Buffer is sent as it is, and all else as JSON. */
export function clientOf(address) {
  return async (line, body, headers = {}) => {
    const [method, path] = line.split(' ');
    const sent = body === undefined || Buffer.isBuffer(body) ? body : JSON.stringify(body);
    const reply = await fetch(`${address}${path[0] === '/' ? '' : '/v1/indexes/'}${path}`, {
      method,
      headers,
      body: sent,
    });
    const text = await reply.text();
    return { status: reply.status, headers: reply.headers, ...(text && JSON.parse(text)) };
  };
}

/** A service that lasts for one test. */
export async function started(home, options) {
  const log = [];
  const service = await serve(home, { port: 0, threads: 2, onLog: (line) => log.push(line), ...options });
  onTestFinished(() => service.close());
  return { ...service, log, call: clientOf(service.address) };
}
