import { mkdirSync, mkdtempSync, copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PostgresIndex } from '@frechet-search/postgres';
import { afterAll, afterEach, beforeAll, expect, it, vi } from 'vitest';
import { databaseOn, forTest, idsIn, line, lines, sql, withCode } from '../test/scene.js';
import { PASSWORD, Server } from './index.js';

const folder = mkdtempSync(join(tmpdir(), 'frechet-addresses-'));
let plain, secure, standby, words;

/** Each database holds one curve, whose id tells where an address has led. */
async function mark({ url }, id) {
  const index = await PostgresIndex.create(url);
  await index.add({ id, points: line(0) }).finally(() => index.close());
}

beforeAll(async () => {
  [plain, secure] = [await Server.create(), await Server.create()];
  const root = await secure.useTls();
  const other = await databaseOn(plain);
  await Promise.all([mark(plain, 'plain'), mark(secure, 'secure'), mark(other, 'other')]);
  await sql(
    plain,
    "CREATE USER plus SUPERUSER PASSWORD 'a+b'; CREATE USER space SUPERUSER PASSWORD 'a b'; CREATE USER odd SUPERUSER PASSWORD '5%z@x'",
  );
  await sql(
    secure,
    "CREATE USER clear SUPERUSER PASSWORD 'clear'; CREATE USER trusted SUPERUSER; CREATE USER encrypted SUPERUSER PASSWORD 'encrypted'",
  );
  await secure.addRules(
    'host all clear 127.0.0.1/32 password',
    'host all trusted 127.0.0.1/32 trust',
    'hostnossl all encrypted 127.0.0.1/32 reject',
  );
  standby = await plain.copy('standby');
  const closed = await Server.create();
  await closed.remove();
  writeFileSync(
    join(folder, 'services'),
    `[first]\nport=${closed.port}\n\n# Ours\n[ours]\nhost=127.0.0.1\nport=${plain.port}\ndbname=${other.name}\n[last]\ndbname=none\n`,
  );
  writeFileSync(join(folder, 'passwords'), `elsewhere:*:*:*:wrong\n127.0.0.1:*:*:postgres:${PASSWORD}\n`, {
    mode: 0o600,
  });
  mkdirSync(join(folder, 'home/.postgresql'), { recursive: true });
  copyFileSync(root, join(folder, 'home/.postgresql/root.crt'));
  const login = /\/\/(.*)@/.exec(plain.url)[1];
  const at = ({ port }) => `127.0.0.1:${port}`;
  words = {
    ...{ PLAIN: at(plain), SECURE: at(secure), STANDBY: at(standby), CLOSED: at(closed), TLSPORT: secure.port },
    ...{ LOGIN: login, OTHER: other.name, ROOT: root, FOLDER: folder },
  };
});
afterEach(() => vi.unstubAllEnvs());
afterAll(() =>
  Promise.all([plain, secure, standby].map((server) => server.remove())).then(() =>
    rmSync(folder, { recursive: true }),
  ),
);

const filled = (text) => text.replace(/[A-Z]{4,}/g, (word) => words[word] ?? word);

function open(address, variables = {}, options = {}) {
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, filled(value));
  return forTest(PostgresIndex.open(`postgres://${filled(address)}`, options));
}

const SERVICES = { PGSERVICEFILE: 'FOLDER/services' };
const MISNAMED = 'LOGIN@127.1:TLSPORT/postgres';

it.each([
  ['LOGIN@PLAIN/postgres?dbname=OTHER', {}, 'other'],
  ['LOGIN@PLAIN?service=ours', SERVICES, 'other'],
  ['LOGIN@?service=ours', { ...SERVICES, PGDATABASE: 'postgres' }, 'other'],
  ['LOGIN@PLAIN', { ...SERVICES, PGSERVICE: 'ours' }, 'other'],
  ['LOGIN@CLOSED,SECURE,PLAIN/postgres', {}, 'secure'],
  ['PLAIN/postgres?user=plus&password=a+b', {}, 'plain'],
  ['postgres@PLAIN/postgres?passfile=FOLDER/passwords', {}, 'plain'],
  ['LOGIN@SECURE/postgres?sslrootcert=system', { SSL_CERT_FILE: 'ROOT' }, 'secure'],
  ['LOGIN@SECURE/postgres?sslmode=verify-full', { PGSSLROOTCERT: 'ROOT' }, 'secure'],
  ['LOGIN@SECURE/postgres?sslmode=verify-full', { HOME: 'FOLDER/home' }, 'secure'],
  [`${MISNAMED}?sslmode=verify-ca&sslrootcert=ROOT`, {}, 'secure'],
  [`${MISNAMED}?host=localhost&hostaddr=127.0.0.1&sslmode=verify-full&sslrootcert=ROOT`, {}, 'secure'],
  ['encrypted:encrypted@SECURE/postgres?channel_binding=require', {}, 'secure'],
])('heeds %s with %j', async (address, variables, id) => {
  expect(await idsIn(await open(address, variables))).toEqual([id]);
});

it.each([
  ['LOGIN@PLAIN/postgres?service=ours', SERVICES, 'plain'],
  ['LOGIN@SECURE/postgres?sslmode=no-verify', {}, 'secure'],
  ['encrypted:encrypted@SECURE/postgres?ssl=no-verify', {}, 'secure'],
  ['encrypted:encrypted@SECURE/postgres?sslmode=allow', {}, 'secure'],
  ['encrypted:encrypted@SECURE/postgres?sslrootcert=ROOT', { PGSSLMODE: 'disable' }, 'secure'],
  ['encrypted:encrypted@SECURE/postgres?uselibpqcompat=true&sslmode=require', {}, 'secure'],
  ['LOGIN@SECURE/postgres?sslmode=require&sslrootcert=ROOT&channel_binding=require', {}, 'secure'],
  ['LOGIN@PLAIN/postgres?sslmode=prefer&ssl=0', {}, 'plain'],
  ['LOGIN@PLAIN/postgres', { PGSSLROOTCERT: 'ROOT', PGCLIENTENCODING: 'LATIN1', PGTZ: 'UTC' }, 'plain'],
  ['PLAIN/postgres?user=space&password=a+b', {}, 'plain'],
  ['odd:5%z@x@PLAIN/postgres', {}, 'plain'],
  ['postgres@PLAIN/postgres', { PGPASSFILE: 'FOLDER/passwords' }, 'plain'],
  ['LOGIN@PLAIN/postgres?options=-c+work_mem%3D8MB&statement_timeout=9000&schema=public#part', {}, 'plain'],
])('still takes %s with %j', async (address, variables, id) => {
  expect(await idsIn(await open(address, variables))).toEqual([id]);
});

it.each([
  ['LOGIN@PLAIN/postgres?channel_binding=require', {}, 'NO_CONNECTION', /does not support SSL/],
  [
    'clear:clear@SECURE/postgres?sslmode=no-verify',
    { PGCHANNELBINDING: 'require' },
    'ACCESS_DENIED',
    /channel_binding/,
  ],
  ['trusted@SECURE/postgres?sslmode=no-verify&channel_binding=require', {}, 'ACCESS_DENIED', /channel_binding/],
  ['clear:clear@SECURE/postgres?require_auth=scram-sha-256', {}, 'ACCESS_DENIED', /require_auth/],
  ['trusted@SECURE/postgres?require_auth=!none', {}, 'ACCESS_DENIED', /require_auth/],
  ['LOGIN@PLAIN/postgres', { PGREQUIRESSL: '1' }, 'NO_CONNECTION', /does not support SSL/],
  ['LOGIN@SECURE/postgres?sslrootcert=system', {}, 'NO_CONNECTION', /certificate/],
  [`${MISNAMED}?host=127.0.0.1&hostaddr=127.0.0.1,127.0.0.1`, {}, 'INVALID_OPTION', /equally many/],
  ['LOGIN@PLAIN/postgres?target_session_attrs=standby', {}, 'NO_CONNECTION', /target_session_attrs/],
  ['LOGIN@PLAIN/postgres?service=none', SERVICES, 'INVALID_OPTION', /service/],
  ['LOGIN@PLAIN/postgres?database=OTHER', {}, 'INVALID_OPTION', /^database is no connection parameter/],
  ['LOGIN@PLAIN/postgres?sslmod=require', {}, 'INVALID_OPTION', /^sslmod is no/],
  ['LOGIN@PLAIN/postgres?gssencmode=require', {}, 'INVALID_OPTION', /^gssencmode must/],
  ['LOGIN@PLAIN/postgres', { PGREQUIREPEER: 'postgres' }, 'INVALID_OPTION', /not supported.*PGREQUIREPEER/],
  ['LOGIN@PLAIN/postgres?password=x&sslS3cret=1', {}, 'INVALID_OPTION', /^A name after/],
  ['encrypted:encrypted@SECURE/postgres', {}, 'ACCESS_DENIED', /^(?!.*PGPASSWORD).*pg_hba.*sslmode/],
])('refuses %s with %j', async (address, variables, code, message) => {
  const error = await open(address, variables).catch((thrown) => thrown);
  expect(error).toMatchObject(withCode(code, message));
  expect(error.message).not.toMatch(/s3cret/i);
});

it('checks the name in a certificate under verify-full', async () => {
  await expect(open(`${MISNAMED}?sslmode=verify-full&sslrootcert=ROOT`)).rejects.toThrow(/altnames/);
});

it('tells of a parameter that has no effect', async () => {
  const notices = [];
  await open(
    'LOGIN@PLAIN/postgres?pgbouncer=true&tcp_user_timeout=5',
    {},
    { onNotice: (notice) => notices.push(notice) },
  );
  expect(notices).toEqual([
    expect.stringMatching(/^pgbouncer has no effect/),
    expect.stringMatching(/^tcp_user_timeout/),
  ]);
});

it('picks among several hosts by target_session_attrs', async () => {
  const removal = async (hosts, kind) =>
    (await open(`LOGIN@${hosts}/postgres?target_session_attrs=${kind}`)).remove('none').catch(({ code }) => code);
  expect([
    await removal('STANDBY,PLAIN', 'read-write'),
    await removal('PLAIN,STANDBY', 'prefer-standby'),
    await removal('CLOSED,PLAIN', 'prefer-standby'),
  ]).toEqual([false, 'READ_ONLY_INDEX', false]);
});

it('says on a standby that it is one, and still searches there', async () => {
  const index = await open('LOGIN@STANDBY/postgres');
  const isStandby = withCode('READ_ONLY_INDEX', /standby.*write to the primary/);
  expect(await index.within(line(0), 1)).toEqual(['plain']);
  await expect(index.add({ id: 'new', points: line(1) })).rejects.toMatchObject(isStandby);
  await expect(index.drop()).rejects.toMatchObject(isStandby);
  await expect(PostgresIndex.create(standby.url, { name: 'new' })).rejects.toMatchObject(isStandby);
});

it.each([
  ['postgres@SECURE/postgres', { PGPASSFILE: 'FOLDER/passwords' }],
  ['LOGIN@CLOSED,SECURE/postgres', {}],
  ['LOGIN@SECURE/none?dbname=postgres&sslmode=verify-full&channel_binding=require', { PGSSLROOTCERT: 'ROOT' }],
])('makes a shard of %s with %j', async (address, variables) => {
  const { url } = await databaseOn(plain);
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, filled(value));
  const index = await forTest(
    PostgresIndex.create(`${url}?sslmode=disable`, { shards: [`postgres://${filled(address)}`] }),
  );
  vi.unstubAllEnvs();
  await index.addAll(lines('a', 3));
  expect(await index.within(line(0), 1)).toEqual(['a0', 'a1']);
  await index.drop();
});
