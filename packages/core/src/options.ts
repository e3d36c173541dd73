import { describeValue, InvalidOptionError } from '@frechet-search/geometry';

/** What an option's value must be, in words and as a test. */
type Rule = readonly [wanted: string, holds: (value: unknown) => boolean];

const oneOf = (...values: string[]): Rule => [
  values.map((value) => `'${value}'`).join(' or '),
  (value) => values.includes(value as string),
];

const RULES = {
  space: /* @__PURE__ */ oneOf('euclidean', 'geographic'),
  k: ['a whole number from 1 up, or Infinity', (k) => k === Infinity || (Number.isInteger(k) && (k as number) >= 1)],
  maxDistance: ['a number from 0 up', (value) => typeof value === 'number' && value >= 0],
  epsilon: ['a finite number from 0 up', (value) => Number.isFinite(value) && (value as number) >= 0],
  filter: ['a function', (value) => typeof value === 'function'],
} satisfies Record<string, Rule>;

/** The name of an option. */
export type OptionName = keyof typeof RULES;

/** Throws unless `options` holds only valid values of the options that `caller` takes. `undefined` counts as absent. */
export function checkOptions(caller: string, options: unknown, allowed: readonly OptionName[]): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    const message = `The options of ${caller} must be an object, not ${describeValue(options)}.`;
    throw new InvalidOptionError('INVALID_OPTION', 'options', message);
  }
  for (const name in options) {
    const value = (options as Record<string, unknown>)[name];
    if (value === undefined) continue;
    if (!allowed.includes(name as OptionName)) {
      const code = Object.hasOwn(RULES, name) ? 'UNSUPPORTED_COMBINATION' : 'INVALID_OPTION';
      throw new InvalidOptionError(code, name, `${caller} has no option ${name}. It takes ${allowed.join(', ')}.`);
    }
    const [wanted, holds] = RULES[name as OptionName];
    if (!holds(value)) {
      throw new InvalidOptionError('INVALID_OPTION', name, `${name} must be ${wanted}, not ${describeValue(value)}.`);
    }
  }
}
