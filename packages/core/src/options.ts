import { DEFAULT_EPSILON } from '@frechet-search/ann';
import { describeValue, InvalidOptionError, refuseOption } from '@frechet-search/geometry';
import type { PaperQuery } from './paper-methods.js';
import type { CompareOptions, NearestOptions, SpaceOptions } from './types.js';

/** What an option's value must be, in words and as a test. */
type Rule = readonly [wanted: string, holds: (value: unknown) => boolean];

const oneOf = (...values: string[]): Rule => [
  values.map((value) => `'${value}'`).join(' or '),
  (value) => values.includes(value as string),
];

const FUNCTION: Rule = ['a function', (value) => typeof value === 'function'];
const ANY: Rule = ['anything', () => true];
const NUMBER: Rule = ['a number', (value) => typeof value === 'number'];
const BOOLEAN: Rule = ['true or false', (value) => typeof value === 'boolean'];
const COUNT: Rule = ['a whole number from 1 up', (count) => Number.isInteger(count) && (count as number) >= 1];
const NON_NEGATIVE: Rule = ['a number from 0 up', (value) => typeof value === 'number' && value >= 0];

const RULES = {
  space: /* @__PURE__ */ oneOf('euclidean', 'geographic'),
  normalize: /* @__PURE__ */ oneOf('position', 'shape'),
  metric: /* @__PURE__ */ oneOf('continuous', 'discrete'),
  direction: /* @__PURE__ */ oneOf('forward', 'either'),
  objective: /* @__PURE__ */ oneOf('center', 'median'),
  partial: BOOLEAN,
  repeats: BOOLEAN,
  distances: BOOLEAN,
  threads: [
    'a whole number from 1 to 1024',
    (count) => Number.isInteger(count) && (count as number) >= 1 && (count as number) <= 1024,
  ],
  signal: [
    'an AbortSignal',
    (value) => typeof (value as { throwIfAborted?: unknown } | null)?.throwIfAborted === 'function',
  ],
  onProgress: FUNCTION,
  maxTrieBytes: NON_NEGATIVE,
  method: /* @__PURE__ */ oneOf('direct', 'encoding', 'surrogate'),
  k: ['a whole number from 1 up, or Infinity', (k) => k === Infinity || (Number.isInteger(k) && (k as number) >= 1)],
  maxDistance: NON_NEGATIVE,
  epsilon: ['a finite number from 0 up', (value) => Number.isFinite(value) && (value as number) >= 0],
  filter: FUNCTION,
  where: ['an object of properties', (value) => typeof value === 'object' && value !== null && !Array.isArray(value)],
  // What these five must be is known where they are read.
  since: ANY,
  until: ANY,
  days: ANY,
  hours: ANY,
  zone: ANY,
  timeout: ['a number of milliseconds above 0', (value) => typeof value === 'number' && value > 0],
  minLength: NON_NEGATIVE,
  minShare: ['a number from 0 to 1', (value) => typeof value === 'number' && value >= 0 && value <= 1],
  splits: ['a finite length above 0', (value) => Number.isFinite(value) && (value as number) > 0],
  query: ['a curve', (value) => typeof value === 'object'],
  minCurves: COUNT,
  neighbors: COUNT,
  radius: NON_NEGATIVE,
  // The ranges of these two are known where they are used.
  maxVertices: NUMBER,
  maxKeys: NUMBER,
  times: ['a list of times', (value) => typeof value === 'object'],
} satisfies Record<string, Rule>;

/** The name of an option. */
export type OptionName = keyof typeof RULES;

/** Joins lists of options. A bundler can drop a pure call, and not a spread. */
const joined = (...lists: readonly (readonly OptionName[])[]): readonly OptionName[] => lists.flat();

export const MOMENT_OPTIONS = ['since', 'until', 'days', 'hours', 'zone'] as const;
export const COMPARE_OPTIONS = ['metric', 'direction', 'partial', 'minShare', 'timeout'] as const;
const CHOOSING = /* @__PURE__ */ joined(['filter', 'where'], MOMENT_OPTIONS);
export const QUERY_OPTIONS = /* @__PURE__ */ joined(COMPARE_OPTIONS, CHOOSING);
export const PAIR_OPTIONS = /* @__PURE__ */ joined(QUERY_OPTIONS, ['onProgress']);
export const CLOSE_PAIR_OPTIONS = /* @__PURE__ */ joined(PAIR_OPTIONS, ['distances']);
export const DISTANCE_OPTIONS = /* @__PURE__ */ joined(
  ['epsilon', 'metric', 'direction', 'minShare', 'timeout', 'onProgress'],
  CHOOSING,
);
export const NEIGHBOR_OPTIONS = /* @__PURE__ */ joined(['maxDistance'], DISTANCE_OPTIONS);
export const OUTLIER_OPTIONS = /* @__PURE__ */ joined(['neighbors', 'k'], DISTANCE_OPTIONS);
export const TYPICAL_OPTIONS = ['maxVertices', 'direction', 'timeout', 'onProgress'] as const;
export const CLUSTER_OPTIONS = /* @__PURE__ */ joined(['objective'], TYPICAL_OPTIONS, CHOOSING);
export const ROUTE_OPTIONS = /* @__PURE__ */ joined(['direction', 'minShare', 'timeout', 'onProgress'], CHOOSING);
export const PASS_OPTIONS = /* @__PURE__ */ joined(COMPARE_OPTIONS, ['splits', 'where'], MOMENT_OPTIONS);
export const ALL_PASS_OPTIONS = /* @__PURE__ */ joined(PASS_OPTIONS, ['filter', 'onProgress']);
export const OVERLAP_OPTIONS = /* @__PURE__ */ joined(['minLength', 'minShare', 'k', 'direction', 'timeout'], CHOOSING);
export const SECTION_OPTIONS = /* @__PURE__ */ joined(
  ['minLength', 'minCurves', 'k', 'direction', 'timeout', 'onProgress'],
  CHOOSING,
);
export const ANY_OPTIONS = /* @__PURE__ */ joined(['epsilon', 'method'], QUERY_OPTIONS);
export const NEAREST_OPTIONS = /* @__PURE__ */ joined(['k', 'maxDistance', 'repeats'], ANY_OPTIONS);
export const PREPARE_OPTIONS = [
  'method',
  'radius',
  'epsilon',
  'maxVertices',
  'maxKeys',
  'timeout',
  'onProgress',
] as const;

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
    if (!holds(value)) refuseOption(name, wanted, value);
  }
}

/** Validates options and copies them, for work that goes on while the caller can change the object. */
export function keepOptions<Options extends object>(
  caller: string,
  options: Options,
  allowed: readonly OptionName[],
): Options {
  checkOptions(caller, options, allowed);
  // By name, since a spread would drop inherited options.
  return Object.fromEntries(allowed.map((name) => [name, options[name as keyof Options]])) as Options;
}

/** Throws if valid options cannot go together. */
export function checkCombination(
  { space, normalize }: SpaceOptions,
  options: CompareOptions & Pick<NearestOptions, 'repeats'>,
): void {
  const { partial, repeats, minShare = 1 } = options;
  if (repeats && (!partial || minShare < 1)) {
    const message = partial
      ? 'repeats does not go with minShare. For passes that follow most of the query, use passes with a radius.'
      : 'repeats needs partial, since only a stretch of a curve can repeat.';
    throw new InvalidOptionError('UNSUPPORTED_COMBINATION', 'repeats', message);
  }
  if (minShare < 1) checkShare(minShare, options, normalize);
  if (!normalize || (space !== 'geographic' && !partial)) return;
  const other = partial
    ? 'partial matching: a stretch has a position and size of its own'
    : "space 'geographic': project the curves first";
  throw new InvalidOptionError(
    'UNSUPPORTED_COMBINATION',
    partial ? 'partial' : 'normalize',
    `normalize does not go with ${other}.`,
  );
}

function checkShare(minShare: number, { metric }: CompareOptions, normalize: SpaceOptions['normalize']) {
  // `overlaps` takes 0, for any share at all. Here it would make every two curves match.
  if (minShare === 0) refuseOption('minShare', 'above 0 and at most 1', minShare);
  if (metric !== 'discrete' && !normalize) return;
  const other = normalize
    ? 'normalize: what is left out of a curve moves its center'
    : "metric 'discrete': shares are measured along the edges";
  throw new InvalidOptionError('UNSUPPORTED_COMBINATION', 'minShare', `minShare does not go with ${other}.`);
}

/** The values that ask nothing of a method. */
const NEUTRAL: Partial<Record<OptionName, unknown>> = {
  k: 1,
  maxDistance: Infinity,
  metric: 'continuous',
  direction: 'forward',
  partial: false,
  repeats: false,
  minShare: 1,
};

/** The query for one of the paper's methods, if valid `options` ask for one. Throws on any option that it cannot honour. */
export function paperQuery<P>(options: NearestOptions<P>): PaperQuery | undefined {
  const { method = 'direct', epsilon = DEFAULT_EPSILON } = options;
  if (method === 'direct') return undefined;
  const refuse = (name: string, what: string) => {
    const message = `The method '${method}' does not support ${what}. The method 'direct' does.`;
    throw new InvalidOptionError('UNSUPPORTED_COMBINATION', name, message);
  };
  for (const name in options) {
    const value = options[name as keyof typeof options];
    if (
      name === 'method' ||
      name === 'epsilon' ||
      name === 'timeout' ||
      value === undefined ||
      value === NEUTRAL[name as OptionName]
    )
      continue;
    refuse(name, typeof value === 'function' || typeof value === 'object' ? name : `${name} ${describeValue(value)}`);
  }
  if (epsilon === 0) refuse('epsilon', 'epsilon 0');
  return { method, epsilon };
}
