const ADDRESS = /^postgres(ql)?:\/\//i;

/** Also what is nearly one, such as postgresql+psycopg2://, and is then taken for a file that is not there. */
const LIKE_AN_ADDRESS = /postgres[\w+]*:\/.*/is;

/** Whether a path names a database. */
export function isAddress(path: string): boolean {
  return ADDRESS.test(path);
}

/** Text with the password of its address, if it has one, starred out. */
export function withoutPassword(text: string): string {
  return text.replace(LIKE_AN_ADDRESS, (address) =>
    address.replace(/(?<=[?&]\w*password=).*/is, '***').replace(/(?<=^[^/]*\/+[^:/]*:).*(?=@)/s, '***'),
  );
}
