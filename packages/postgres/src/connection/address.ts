// The text of an address, taken apart by libpq's rules. A URL parser knows no lists of hosts, and reads "+" as a space.

/** Connection parameters, by libpq's names. */
export type Parameters = Readonly<Record<string, string | undefined>>;

/** The user ends at the last "@", so that one in a password does no harm. */
const ADDRESS = /^postgres(?:ql)?:\/\/(?:([^/?#]*)@)?([^/?#]*)(?:\/([^?#@]*))?(?:\?([^]*)|#[^@]*)?$/i;
const HOST = /^(?:\[([^\]]+)\]|([^:[\]]*))(?::(\d*))?$/;

/** These hold words, and URL libraries write the spaces between words as "+". */
const WORDY = ['options', 'application_name', 'fallback_application_name'];

/** The parameters that an address gives, or nothing if it is no address. Those after the "?" win. */
export function parseAddress(address: unknown): Parameters | undefined {
  const parts = typeof address === 'string' ? ADDRESS.exec(address.trimEnd()) : null;
  if (!parts) return undefined;
  const [, who = '', where, dbname = '', query = ''] = parts;
  const hosts = where.split(',').map((host) => HOST.exec(host));
  if (!hosts.every((host) => host !== null)) return undefined;
  const [user, password = ''] = who.split(/:(.*)/s);
  const host = hosts.map(([, bracketed, plain]) => bracketed ?? plain).join();
  const port = hosts.some((one) => one[3]) ? hosts.map((one) => one[3] ?? '').join() : '';
  const pairs = pairsIn(query);
  // A "?" in a password would put the rest of the password, up to its "@", into a name.
  if (pairs.some(([name]) => name.includes('@'))) return undefined;
  const parametersOf = (list: string[][]) =>
    Object.fromEntries(list.filter(([, value]) => value !== '').map((pair) => pair.map(decoded)));
  return withDefaults(parametersOf(pairs), parametersOf(Object.entries({ user, password, host, port, dbname })));
}

/** Fills in what is missing. What is given stays first and in its order, by which messages tell what follows a password. */
export function withDefaults(given: Parameters, defaults: Parameters): Parameters {
  return { ...given, ...Object.fromEntries(Object.entries(defaults).filter(([name]) => !given[name])) };
}

function pairsIn(query: string): [string, string][] {
  return query
    .split('&')
    .filter((pair) => pair !== '')
    .map((pair) => {
      // Only a password can be meant to go on past a "#".
      const [name, value = ''] = (pair.startsWith('password=') ? pair : pair.replace(/#[^@]*$/, '')).split(/=(.*)/s);
      return [name, WORDY.includes(name) ? value.replaceAll('+', ' ') : value];
    });
}

/** A "%" that starts no escape stands for itself. */
function decoded(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) => Buffer.from(escapes.replaceAll('%', ''), 'hex').toString());
}
