// Values as SQL. Statements are sent several at a time, which allows no bound parameters, so all is quoted here.
import { InvalidOptionError } from '@frechet-search/geometry';

/** A name, such as that of a table. */
export function quotedName(name: string): string {
  return `"${withoutNul(name).replaceAll('"', '""')}"`;
}

/** Text. The E form means the same whatever `standard_conforming_strings` is. */
export function quotedText(text: string): string {
  return `E'${withoutNul(text).replaceAll('\\', '\\\\').replaceAll("'", "''")}'`;
}

/** A number, exactly. */
export const float = (value: number): string => `'${value}'::float8`;

/** Digests, as an array. */
export const uuids = (digests: readonly string[]): string => `${quotedText(`{${digests.join()}}`)}::uuid[]`;

/** A box for `cube`. Its sides stay finite, since GiST subtracts them. */
export function cube(lows: readonly number[], highs: readonly number[]): string {
  const corner = (values: readonly number[]) =>
    values.map((value) => Math.max(-1e300, Math.min(1e300, Math.abs(value) < 1e-300 ? 0 : value))).join();
  return `'(${corner(lows)}),(${corner(highs)})'::cube`;
}

/** The options of a foreign server, of a user mapping or of a foreign table. */
export function optionsOf(values: Readonly<Record<string, string | number | undefined>>): string {
  const given = Object.entries(values).filter(([, value]) => value !== undefined);
  return `OPTIONS (${given.map(([name, value]) => `${quotedName(name)} ${quotedText(String(value))}`).join()})`;
}

function withoutNul(text: string): string {
  if (!text.includes('\0')) return text;
  throw new InvalidOptionError(
    'INVALID_OPTION',
    'name',
    `PostgreSQL allows no NUL character in ${JSON.stringify(text)}.`,
  );
}
