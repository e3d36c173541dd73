// A client that holds a server to `channel_binding` and `require_auth`, which the driver only treats as wishes.
import pg from 'pg';
import type { Parameters } from './address.js';

/** A server that would not log us in as the parameters demand. */
export class RefusedMethod extends Error {}

/** How a server has asked for the login so far. */
interface Exchange {
  method: 'none' | 'password' | 'md5' | 'scram-sha-256';
  isBound: boolean;
  /** SCRAM ends with the server's proof that it knows the password too. Binding is worth nothing without that. */
  awaitsProof: boolean;
}

/** The class of clients for a pool. They look the password up only once they know that it may be sent. */
export function strictClient(
  parameters: Parameters,
  settings: pg.ClientConfig,
  password: () => string | undefined,
): new () => pg.Client & { checkLogin(): void } {
  return class extends pg.Client {
    readonly #exchange: Exchange;

    constructor() {
      const exchange: Exchange = { method: 'none', isBound: false, awaitsProof: false };
      super({ ...settings, password: () => (check(exchange, parameters), password() ?? '') });
      this.#exchange = exchange;
      this.connection
        .on('authenticationCleartextPassword', () => (exchange.method = 'password'))
        .on('authenticationMD5Password', () => (exchange.method = 'md5'))
        .on('authenticationSASLFinal', () => (exchange.awaitsProof = false))
        .on('authenticationSASL', ({ mechanisms }: { mechanisms: string[] }) => {
          const isBound = Boolean(settings.ssl) && mechanisms.includes('SCRAM-SHA-256-PLUS');
          Object.assign(exchange, { method: 'scram-sha-256', isBound, awaitsProof: true });
        })
        // After a fault of its own during the login, the driver leaves the socket open.
        .on('error', () => this.connection.stream.destroy());
    }

    /** Throws unless the login, which is over, went as demanded. A server may have asked for nothing at all. */
    checkLogin(): void {
      if (this.#exchange.awaitsProof) throw new RefusedMethod('it did not finish SCRAM');
      check(this.#exchange, parameters);
    }
  };
}

function check({ method, isBound }: Exchange, { channel_binding, require_auth }: Parameters) {
  if (channel_binding === 'require' && !isBound)
    throw new RefusedMethod('channel_binding=require needs SCRAM over TLS, which it does not offer');
  const listed = require_auth?.split(',');
  if (!listed || (listed[0].startsWith('!') ? !listed.includes(`!${method}`) : listed.includes(method))) return;
  throw new RefusedMethod(`its method is ${method}, which require_auth rules out`);
}
