// Passwords are taken out of the arguments before anything reads them, so that no message can repeat one.
import { withoutPassword } from '@frechet-search/sync';

/** Each argument as it was given, by its form without the password. */
const given = new Map<string, string>();

/** An argument with the password of its address, if it has one, starred out. */
export function hidePassword(argument: string): string {
  let shown = withoutPassword(argument);
  if (shown === argument) return shown;
  // Two addresses may differ only in what is starred out.
  while ((given.get(shown) ?? argument) !== argument) shown = shown.replace('***', '****');
  given.set(shown, argument);
  // The value of `--shard=ADDRESS` is looked up without its flag.
  given.set(shown.replace(FLAG, ''), argument.replace(FLAG, ''));
  return shown;
}

const FLAG = /^(--[\w-]+=|-o)/;

/** The address that was given, for one whose password is starred out. */
export const withPassword = (address: string): string => given.get(address) ?? address;
