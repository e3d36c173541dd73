// What the tests on real servers have in common.
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import pg from 'pg';
import { expect, onTestFinished } from 'vitest';

export const line = (y) => [
  [0, y],
  [10, y],
];

export const lines = (prefix, count, from = 0) =>
  Array.from({ length: count }, (_, at) => ({ id: `${prefix}${at}`, points: line(from + at) }));

export const idsIn = async (index) => (await index.contents()).curves.map(({ id }) => id);

export const withCode = (code, message = /./) => ({ code, message: expect.stringMatching(message) });

/** The rows of the last of some statements. */
export async function sql({ url }, text) {
  const client = new pg.Client(url);
  await client.connect();
  return client
    .query(text)
    .then((result) => [result].flat().at(-1).rows)
    .finally(() => client.end());
}

/** A connection that lasts as long as the test. */
export async function clientOn({ url }) {
  const client = new pg.Client(url).on('error', () => {});
  await client.connect();
  onTestFinished(() => client.end());
  return client;
}

/** Closes an index, or removes a server, when the test ends. */
export async function forTest(coming) {
  const thing = await coming;
  onTestFinished(() => (thing.close ? thing.close() : thing.remove()));
  return thing;
}

let databases = 0;

/** An empty database on a server. */
export async function databaseOn(server) {
  const name = `database${++databases}`;
  await sql(server, `CREATE DATABASE ${name}`);
  return { name, port: server.port, url: server.url.replace(/postgres$/, name) };
}

/** The same database for another user, whose password is their name. */
export const asUser = ({ url }, user) => ({ url: url.replace(/\/\/.*@/, `//${user}:${user}@`) });

/** The same database on another port. */
export const atPort = ({ url }, port) => ({ url: url.replace(/:\d+\//, `:${port}/`) });

/** Waits until some statement waits for a lock. */
export async function untilBlocked(database) {
  while ((await sql(database, 'SELECT FROM pg_locks WHERE NOT granted')).length === 0) await setTimeout(20);
}

/** A port that leads to a server. `meddle` sees what clients send, and returns true if it has dealt with that itself. */
export async function relayTo({ port }, meddle) {
  const sockets = new Set();
  const relay = createServer((client) => {
    const server = connect(port, '127.0.0.1');
    for (const socket of [client, server])
      sockets.add(socket.on('error', () => {}).on('close', () => [client, server].forEach((one) => one.end())));
    server.pipe(client);
    client.on('data', (bytes) => meddle(bytes, client) || server.write(bytes));
  }).listen(0, '127.0.0.1');
  await once(relay, 'listening');
  onTestFinished(() => {
    relay.close();
    for (const socket of sockets) socket.destroy();
  });
  return relay.address().port;
}
