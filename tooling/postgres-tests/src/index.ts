import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, chmodSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** It has characters that an address must escape, and that SQL must quote. */
export const PASSWORD = "s3cret/p@ss'word";

/** PostgreSQL refuses to run as root. */
const NOBODY = process.getuid?.() === 0 ? { uid: 65_534, gid: 65_534 } : {};

/** The folder of PostgreSQL's programs: PG_BIN, Debian's newest, or else wherever PATH finds them. */
function programs(): string {
  const debian = '/usr/lib/postgresql';
  const versions = existsSync(debian)
    ? readdirSync(debian).filter((one) => existsSync(join(debian, one, 'bin/initdb')))
    : [];
  return (
    process.env.PG_BIN ?? (versions.length > 0 ? join(debian, String(Math.max(...versions.map(Number))), 'bin') : '')
  );
}

/** Whether PostgreSQL's programs are there. */
export function hasPostgres(): boolean {
  return spawnSync(join(programs(), 'initdb'), ['--version']).status === 0;
}

async function freePort(): Promise<number> {
  const listener = createServer().listen(0, '127.0.0.1');
  await once(listener, 'listening');
  const { port } = listener.address() as AddressInfo;
  await once(listener.close(), 'close');
  return port;
}

/** A server of its own on loopback, in a scratch folder. */
export class Server {
  readonly #folder = mkdtempSync(join(tmpdir(), 'frechet-postgres-'));
  #process: ReturnType<typeof spawn> | undefined;

  private constructor(readonly port: number) {}

  static async create(): Promise<Server> {
    const server = new Server(await freePort());
    const folder = server.#folder;
    chmodSync(folder, 0o777);
    writeFileSync(join(folder, 'password'), PASSWORD, { mode: 0o644 });
    const args = [
      '-D',
      'data',
      '-U',
      'postgres',
      '-A',
      'scram-sha-256',
      '--pwfile=password',
      '-E',
      'UTF8',
      '--no-locale',
      '--no-sync',
    ];
    execFileSync(join(programs(), 'initdb'), args, { cwd: folder, stdio: 'pipe', ...NOBODY });
    await server.start();
    return server;
  }

  get url(): string {
    return `postgres://postgres:${encodeURIComponent(PASSWORD).replaceAll("'", '%27')}@127.0.0.1:${this.port}/postgres`;
  }

  async start(): Promise<void> {
    const args = ['-D', 'data', '-p', String(this.port), '-h', '127.0.0.1', '-k', ''];
    const child = (this.#process = spawn(join(programs(), 'postgres'), args, {
      cwd: this.#folder,
      // postgres_fdw looks for certificates at home, and fails if it may not look there.
      env: { ...process.env, HOME: this.#folder },
      stdio: ['ignore', 'ignore', 'pipe'],
      ...NOBODY,
    }));
    let log = '';
    await new Promise((resolve, reject) => {
      child.on('error', reject).on('exit', () => reject(new Error(`PostgreSQL did not start:\n${log}`)));
      child.stderr.on(
        'data',
        (text) => (log = (log + text).slice(-4000)).includes('ready to accept connections') && resolve(undefined),
      );
    });
  }

  /** Starts it again with TLS, and returns the file of its certificate, which is its own authority. */
  async useTls(): Promise<string> {
    const cwd = join(this.#folder, 'data');
    const request =
      'req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=localhost -addext subjectAltName=IP:127.0.0.1,DNS:localhost';
    execFileSync('openssl', [...request.split(' '), '-keyout', 'server.key', '-out', '../root.crt'], {
      cwd,
      stdio: 'pipe',
      ...NOBODY,
    });
    appendFileSync(join(cwd, 'postgresql.conf'), "ssl = on\nssl_cert_file = '../root.crt'\n");
    await this.kill();
    await this.start();
    return join(this.#folder, 'root.crt');
  }

  /** Ends it as a crash would: with no checkpoint, so that the next start must recover. */
  async kill(): Promise<void> {
    const child = this.#process;
    this.#process = undefined;
    if (child?.kill('SIGQUIT')) await once(child, 'exit');
  }

  async remove(): Promise<void> {
    await this.kill();
    rmSync(this.#folder, { recursive: true, force: true });
  }
}

/** Runs work with some new servers, and removes them afterwards. */
export async function withServers<Result>(
  count: number,
  work: (servers: Server[]) => Result | Promise<Result>,
): Promise<Result> {
  const servers: Server[] = [];
  try {
    while (servers.length < count) servers.push(await Server.create());
    return await work(servers);
  } finally {
    await Promise.all(servers.map((server) => server.remove()));
  }
}
