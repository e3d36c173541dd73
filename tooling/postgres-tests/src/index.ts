import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  appendFileSync,
  chmodSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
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

  #frozen: number[] = [];

  private constructor(readonly port: number) {
    chmodSync(this.#folder, 0o777);
  }

  static async create(): Promise<Server> {
    const server = new Server(await freePort());
    server.#initialize();
    await server.start();
    return server;
  }

  /** A new server from a physical backup of this one. */
  async copy(kind: 'restored' | 'standby'): Promise<Server> {
    const copy = new Server(await freePort());
    copy.run('pg_basebackup', [
      '-d',
      this.url,
      '-D',
      'data',
      '-c',
      'fast',
      '--no-sync',
      ...(kind === 'standby' ? ['-R'] : []),
    ]);
    await copy.start();
    return copy;
  }

  /** Stops this server, and returns the one that `pg_upgrade` makes of it. */
  async upgrade(): Promise<Server> {
    const next = new Server(await freePort());
    next.#initialize();
    await this.#end('SIGINT');
    const bin = programs() || next.run('pg_config', ['--bindir']).trim();
    const folders = ['-d', join(this.#folder, 'data'), '-D', 'data', '-b', bin, '-B', bin];
    next.run('pg_upgrade', [
      ...folders,
      '-U',
      'postgres',
      '-p',
      String(this.port),
      '-P',
      String(next.port),
      '--no-sync',
    ]);
    await next.start();
    return next;
  }

  /** Runs one of PostgreSQL's programs in this server's folder, and returns what it prints. */
  run(program: string, args: readonly string[], input?: string): string {
    const env = { ...process.env, HOME: this.#folder, PGPASSWORD: PASSWORD };
    return execFileSync(join(programs(), program), args, {
      cwd: this.#folder,
      env,
      input,
      encoding: 'utf8',
      stdio: 'pipe',
      ...NOBODY,
    });
  }

  #initialize() {
    writeFileSync(join(this.#folder, 'password'), PASSWORD, { mode: 0o644 });
    this.run(
      'initdb',
      '-D data -U postgres -A scram-sha-256 --pwfile=password -E UTF8 --no-locale --no-sync'.split(' '),
    );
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
        (text) => (log = (log + text).slice(-4000)).includes('ready to accept') && resolve(undefined),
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

  /** Starts it again with these lines before all others in `pg_hba.conf`. */
  async addRules(...rules: string[]): Promise<void> {
    const file = join(this.#folder, 'data/pg_hba.conf');
    writeFileSync(file, [...rules, readFileSync(file, 'utf8')].join('\n'));
    await this.kill();
    await this.start();
  }

  /** Halts its processes, so that its connections stay open and nothing answers. */
  freeze(): void {
    const pids = this.run('psql', [this.url, '-Atc', 'SELECT pid FROM pg_stat_activity WHERE pid <> pg_backend_pid()']);
    this.#frozen = [Number(this.#process?.pid), ...pids.trim().split('\n').map(Number)];
    this.#signalFrozen('SIGSTOP');
  }

  thaw(): void {
    this.#signalFrozen('SIGCONT');
    this.#frozen = [];
  }

  #signalFrozen(signal: NodeJS.Signals) {
    for (const pid of this.#frozen) {
      try {
        process.kill(pid, signal);
      } catch {
        // It has ended meanwhile.
      }
    }
  }

  /** Ends it as a crash would: with no checkpoint, so that the next start must recover. */
  async kill(): Promise<void> {
    await this.#end('SIGQUIT');
  }

  async #end(signal: NodeJS.Signals) {
    const child = this.#process;
    this.#process = undefined;
    this.thaw();
    if (child?.kill(signal)) await once(child, 'exit');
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
