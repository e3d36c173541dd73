import { explained } from '../errors.js';
import { Queue } from '../queue.js';
import type { Database, PGliteLike, Session } from './database.js';

const LABEL = 'The database';

/** PGlite has one connection, so all indexes on it take turns. */
const turns = new WeakMap<PGliteLike, Queue>();

/** PGlite as a database. It runs in this process, and so cannot fall silent. */
export function overPGlite(pglite: PGliteLike, timeout: number): Database {
  const queue = turns.get(pglite) ?? new Queue();
  turns.set(pglite, queue);
  const exec = (sql: string, blob?: Blob) =>
    pglite.exec(sql, { blob: blob as never }).catch((error) => Promise.reject(explained(error, LABEL)));
  const session: Session = {
    run: async <Row>(sql: string) => ((await exec(sql)).at(-1)?.rows ?? []) as Row[],
    runEach: async (sql) => (await exec(sql)).map(({ rows }) => rows),
    copy: async (table, rows) =>
      void (await exec(`COPY ${table} FROM '/dev/blob' (FORMAT binary)`, new Blob([rows as Uint8Array<ArrayBuffer>]))),
    bePatient: async () => {},
  };
  return {
    label: LABEL,
    timeout,
    close: async () => {},
    use: (work) =>
      queue.run(async () => {
        try {
          return await work(session);
        } catch (error) {
          await pglite.exec('ROLLBACK').catch(() => {});
          throw error;
        }
      }, timeout),
  };
}
