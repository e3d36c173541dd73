// The routes on Fastify, with what holds for all of them: errors, the log, and the OpenAPI document.
import type { Socket } from 'node:net';
import swagger from '@fastify/swagger';
import { FrechetError } from '@frechet-search/core';
import { jsonText, printable } from '@frechet-search/report';
import Fastify, { type FastifyInstance, type FastifyReply, type FastifyRequest } from 'fastify';
import { failureOf } from './errors.js';
import { afterBody } from './intake.js';
import { REPLIES } from './reply-schemas.js';
import { type Route, ROUTES } from './routes.js';
import { REQUESTS, type RequestSchemas, type Schema, text } from './schemas.js';

/** What the routes are given to work with. */
export interface Workings {
  /** Throws to refuse a request. */
  readonly guard: (request: FastifyRequest, reply: FastifyReply) => void;
  readonly handle: (route: Route, request: FastifyRequest) => ReturnType<Route['run']>;
  /** A message as a client may see it. */
  readonly censor: (message: string) => string;
  readonly log: (line: string) => void;
  /** The most milliseconds that the headers may take to come. */
  readonly patience: number;
}

const JSON_TYPE = 'application/json; charset=utf-8';
/** A whole request may take this long to come, which ends a client that sends a byte now and then. */
const LONGEST_REQUEST_MS = 600_000;
/** Node takes no more for all headers together. */
const LONGEST_ID = 16_384;

const DOCUMENT = {
  openapi: '3.1.0',
  info: {
    title: 'frechet-search',
    version: '1',
    description: 'Finds the curves most like a query, by the continuous Fréchet distance.',
    license: { name: 'MIT', identifier: 'MIT' },
  },
  servers: [{ url: '/' }],
  components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } as const },
  security: [{ token: [] }, {}] as Record<string, string[]>[],
};

/** An app that does not listen yet. */
export async function createApp({ guard, handle, censor, log, patience }: Workings): Promise<FastifyInstance> {
  const logReply = (request: FastifyRequest, reply: FastifyReply) =>
    // A query string may hold properties and the names of files, so it is left out.
    log(
      `${new Date().toISOString()} ${request.method} ${printable(request.url.split('?')[0].slice(0, 200))} ${reply.statusCode} ${reply.elapsedTime.toFixed(1)} ms`,
    );
  const refuse = (error: unknown, request: FastifyRequest, reply: FastifyReply) => {
    const { status, code, message, detail } = failureOf(error);
    if (detail) log(detail);
    if (status === 408) reply.header('connection', 'close');
    if (code === 'QUEUE_FULL') reply.header('retry-after', '1');
    const send = () =>
      void reply
        .code(status)
        .type(JSON_TYPE)
        .send(jsonText({ code, message: censor(message) }));
    // A connection that closes under a client that is still sending gives it a broken pipe, and no reason.
    if (status === 408 || reply.raw.shouldKeepAlive) send();
    else afterBody(request.raw, patience, send);
  };
  const app = Fastify({
    routerOptions: { maxParamLength: LONGEST_ID },
    requestTimeout: LONGEST_REQUEST_MS,
    http: { headersTimeout: patience, connectionsCheckingInterval: 1000 },
    // A request that has come on an open connection is answered like any other.
    return503OnClosing: false,
    frameworkErrors: (error, request, reply) => (refuse(error, request, reply), logReply(request, reply)),
    clientErrorHandler: refuseConnection,
  });
  // Threads parse and check the bodies, by the same schemas, so that a large one holds up no other request.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', (_request, _body, done) => done(null));
  app.setValidatorCompiler(() => () => true).setSerializerCompiler(() => (value) => jsonText(value));
  app.addHook('onRequest', async (request, reply) => guard(request, reply));
  app.addHook('onResponse', async (request, reply) => logReply(request, reply));
  app.setErrorHandler(refuse);
  app.setNotFoundHandler(({ method }) => {
    throw new FrechetError(
      'UNKNOWN_ROUTE',
      `There is no ${method} at this address. GET /openapi.json lists the routes.`,
    );
  });

  await app.register(swagger, { openapi: DOCUMENT, convertConstToEnum: false });
  const plain = (operationId: string, summary: string, reply: Schema) => ({
    operationId,
    summary,
    response: { 200: reply, '4xx': REPLIES.error },
  });
  app.get(
    '/health',
    { schema: { ...plain('health', 'Whether the service runs', REPLIES.health), security: [{}] } },
    async () => ({ status: 'ok' }),
  );
  app.get('/openapi.json', { schema: plain('openApi', 'This document', REPLIES.document) }, async () => app.swagger());
  app.options('*', { schema: { hide: true } }, (_, reply) =>
    reply
      .code(204)
      .header('access-control-allow-methods', 'GET, PUT, POST, DELETE')
      .header('access-control-allow-headers', 'authorization, content-type, content-encoding')
      .header('access-control-max-age', '600')
      .send(),
  );
  for (const route of ROUTES) {
    const handler = async (request: FastifyRequest, reply: FastifyReply) => {
      const value = await handle(route, request);
      return value === undefined ? reply.code(204).send() : reply.type(JSON_TYPE).send(value);
    };
    app.route({ method: route.method, url: route.url, schema: schemaOf(route), handler });
  }
  await app.ready();
  return app;
}

function schemaOf({ url, operationId, summary, request, reply }: Route) {
  const { json, query }: Partial<RequestSchemas> = request ? REQUESTS[request] : {};
  const params = {
    ...(url.includes(':name') && { name: text("The index's name.") }),
    ...(url.includes(':id') && { id: text("The curve's id, with special characters written as in %2F.") }),
  };
  const file = query && {
    'application/octet-stream': {
      schema: {
        type: 'string',
        format: 'binary',
        description: 'A file of curves, whose options are in the query string.',
      },
    },
  };
  return {
    operationId,
    summary,
    params: { type: 'object', properties: params },
    ...(json && { body: { content: { 'application/json': { schema: json }, ...file } } }),
    ...(query && { querystring: query }),
    response: { [reply === 'gone' ? 204 : 200]: REPLIES[reply], '4xx': REPLIES.error, '5xx': REPLIES.error },
  };
}

/** Answers a client whose request never got as far as a route. */
function refuseConnection({ code }: NodeJS.ErrnoException, socket: Socket) {
  const isSlow = code === 'ERR_HTTP_REQUEST_TIMEOUT';
  const body = jsonText(
    isSlow
      ? { code: 'SLOW_REQUEST', message: 'The request took too long to come.' }
      : { code: 'INVALID_REQUEST', message: 'This is not HTTP, or its headers are too long.' },
  );
  const head = `HTTP/1.1 ${isSlow ? '408 Request Timeout' : '400 Bad Request'}\r\nConnection: close\r\nContent-Type: ${JSON_TYPE}\r\nContent-Length: ${body.length}`;
  if (socket.writable) socket.write(`${head}\r\n\r\n${body}`);
  socket.destroy();
}
