// From the text of a flag to its value. A refusal says what is wanted.
import { InvalidArgumentError } from 'commander';

// Number() alone would take "" for 0 and "0x10" for 16.
export function parseAmount(text: string): number {
  if (/^\+?((\d+\.?\d*|\.\d+)(e[+-]?\d+)?|Infinity)$/.test(text.replace('E', 'e'))) return Number(text);
  throw new InvalidArgumentError('It must be a number from 0 up with no unit, such as 50 or 0.25.');
}

export function parseShare(text: string): number {
  const share = text.endsWith('%') ? parseAmount(text.slice(0, -1)) / 100 : parseAmount(text);
  if (share <= 1) return share;
  throw new InvalidArgumentError('It must be from 0 to 1, or a percentage such as 50%.');
}

export function parseCount(text: string): number {
  if (/^(0*[1-9]\d*|Infinity)$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number from 1 up, or Infinity.');
}

export function parseQuery(path: string, earlier: string | undefined): string {
  if (earlier === undefined) return path;
  throw new InvalidArgumentError('Give --query once. Its file or folder may hold many curves.');
}

export function parseCondition(text: string, earlier: [string, string][] = []): [string, string][] {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError('It must be a name, = and a value, such as sport=run.');
  if (earlier.some(([other]) => other === name)) throw new InvalidArgumentError(`A curve has only one ${name}.`);
  return [...earlier, [name, value]];
}

export function parseList(text: string): string[] {
  return text.split(',').map((name) => name.trim());
}

const SECONDS_IN: Record<string, number> = { '': 1, s: 1, m: 60, min: 60, h: 3600, d: 86_400 };

export function parseDuration(text: string): number {
  const [, number, unit] = /^(\d+\.?\d*|\.\d+) ?(s|m|min|h|d|)$/.exec(text) ?? [];
  if (number) return Number(number) * SECONDS_IN[unit];
  throw new InvalidArgumentError('It must be a number of seconds, or a number with the unit s, m, h or d.');
}

// The file is replaced, so a slip of the hand must not be able to name a track.
export function endingIn(...extensions: string[]): (path: string) => string {
  return (path) => {
    if (extensions.some((one) => path.toLowerCase().endsWith(`.${one}`))) return path;
    throw new InvalidArgumentError(`Its name must end in .${extensions.join(' or .')}.`);
  };
}

export function parsePort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('It must be a whole number from 0 to 65535.');
}
