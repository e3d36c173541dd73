// Who may ask.
import { createHash, timingSafeEqual } from 'node:crypto';
import { FrechetError, InvalidOptionError } from '@frechet-search/core';
import type { FastifyReply, FastifyRequest } from 'fastify';

/** Who gets in. */
export interface Access {
  /** With one, every route but `/health` needs `Authorization: Bearer TOKEN`. Without, only this machine can ask. */
  readonly token?: string;
  /** The sites whose pages may ask, such as `https://app.example.org`. By default none. */
  readonly allowOrigins?: readonly string[];
}

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])(:\d+)?$/i;

const digestOf = (text: string) => createHash('sha256').update(text).digest();

/** Gives the check of each request, which throws to refuse one. Throws at once if a service at `host` would be open to all. */
export function guardFor(
  host: string,
  { token, allowOrigins = [] }: Access,
): (request: FastifyRequest, reply: FastifyReply) => void {
  if (token !== undefined && !/^[!-~]+$/.test(token))
    throw new InvalidOptionError(
      'INVALID_OPTION',
      'token',
      'The token must be one word of printable ASCII, and not empty.',
    );
  if (!token && !LOOPBACK.test(host.replace(/^::1$/, '[::1]')))
    throw new InvalidOptionError(
      'INVALID_OPTION',
      'host',
      `Other machines can reach ${host}, so it needs a token. Set FRECHET_SEARCH_TOKEN.`,
    );
  const origins = new Set(allowOrigins.map(originOf));
  const wanted = token && digestOf(token);
  return ({ headers, method, routeOptions }, reply) => {
    // A foreign name that resolves to this machine would let its site read the data.
    if (!wanted && !LOOPBACK.test(headers.host ?? ''))
      throw new FrechetError('FORBIDDEN', 'With no token, this service answers only to localhost and 127.0.0.1.');
    if (headers.origin !== undefined) {
      if (!origins.has(headers.origin))
        throw new FrechetError(
          'FORBIDDEN',
          'Pages from this origin may not ask. Start the service with --allow-origin.',
        );
      reply.header('access-control-allow-origin', headers.origin).header('vary', 'Origin');
    }
    // A browser asks for leave before it sends a token.
    if (!wanted || routeOptions.url === '/health' || method === 'OPTIONS') return;
    if (timingSafeEqual(digestOf(/^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1] ?? ''), wanted)) return;
    reply.header('www-authenticate', 'Bearer');
    throw new FrechetError(
      'UNAUTHORIZED',
      'This service needs its token, as in the header Authorization: Bearer TOKEN.',
    );
  };
}

function originOf(site: string): string {
  const origin = URL.canParse(site) ? new URL(site).origin : 'null';
  if (origin !== 'null') return origin;
  throw new InvalidOptionError(
    'INVALID_OPTION',
    'allowOrigins',
    `An origin is a site's address, such as https://app.example.org, not ${JSON.stringify(site)}.`,
  );
}
