// The flags that choose curves, as the library's options.
import { momentsOf, type Searchable } from '@frechet-search/answers';
import { CurveIndex, type Where } from '@frechet-search/core';
import type { Flags } from './flags.js';

/** `--where gear=7` may mean the number or the text, so the curves decide. */
export async function choiceIn(on: Searchable, flags: Flags): Promise<Where> {
  const typed = async ([name, text]: readonly [string, string]) => {
    const value: unknown = /^(-?(0|[1-9]\d*)(\.\d+)?|true|false|null)$/.test(text) ? JSON.parse(text) : text;
    return [name, value !== text && (await hasCurveWith(on, name, value)) ? value : text];
  };
  return { ...momentsOf(flags), where: flags.where && Object.fromEntries(await Promise.all(flags.where.map(typed))) };
}

async function hasCurveWith(on: Searchable, name: string, value: unknown): Promise<boolean> {
  if (on instanceof CurveIndex) return on.ids().some((id) => on.describe(id)?.properties?.[name] === value);
  return (await on.count({ where: { [name]: value } })) > 0;
}
