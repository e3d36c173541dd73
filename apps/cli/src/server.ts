import { once } from 'node:events';
import { readdir, readFile } from 'node:fs/promises';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, sep } from 'node:path';

const LOOPBACK = '127.0.0.1';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
};

/** Workers take their policy from these headers, not from the page. Other sites may neither embed nor read anything. */
const HEADERS = {
  'Content-Security-Policy':
    "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; frame-ancestors 'none'",
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

/** Every file under a folder, by its path in an address. */
export async function filesIn(folder: string): Promise<Map<string, Uint8Array>> {
  const names = (await readdir(folder, { recursive: true })).filter((name) => extname(name));
  return new Map(
    await Promise.all(
      names.map(async (name) => [`/${name.replaceAll(sep, '/')}`, await readFile(join(folder, name))] as const),
    ),
  );
}

/** Serves these files from memory to this machine alone, so no request can reach the disk. Returns the address. */
export async function serve(files: ReadonlyMap<string, Uint8Array>, port: number): Promise<string> {
  const server: Server = createServer(({ method, url = '', headers }, response) => {
    const refuse = (status: number, reason: string) =>
      response.writeHead(status, { ...HEADERS, 'Content-Type': 'text/plain', Allow: 'GET, HEAD' }).end(`${reason}\n`);
    const path = url.split('?')[0].replace(/^\/$/, '/index.html');
    const body = files.get(path);
    // A foreign name that resolves to this machine would let its site read the data.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(headers.host ?? ''))
      return refuse(403, 'This server answers only to 127.0.0.1 and localhost.');
    if (method !== 'GET' && method !== 'HEAD') return refuse(405, 'Nothing here can be changed.');
    if (!body) return refuse(404, 'Not found.');
    return response
      .writeHead(200, {
        ...HEADERS,
        'Content-Type': TYPES[extname(path)] ?? 'application/octet-stream',
        'Content-Length': body.length,
      })
      .end(body);
  });
  await once(server.listen(port, LOOPBACK), 'listening');
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
}
