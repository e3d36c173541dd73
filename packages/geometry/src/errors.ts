/** The base class of every error that frechet-search throws on purpose. `code` is stable; `message` is for people. */
export class FrechetError extends Error {
  override readonly name: string = 'FrechetError';

  constructor(
    readonly code: string,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** Names a curve in an error: a stored curve by its id, any other by its role, such as "the query". */
export type CurveName = { readonly id: string } | string;

/** A curve that cannot be measured or stored. */
export class InvalidCurveError extends FrechetError {
  override readonly name = 'InvalidCurveError';
  /** The curve's id, if it has one. */
  readonly id: string | undefined;

  constructor(
    code:
      | 'EMPTY_CURVE'
      | 'INVALID_CURVE'
      | 'INVALID_COORDINATE'
      | 'MIXED_DIMENSIONS'
      | 'TOO_LARGE'
      | 'INVALID_TIME'
      | 'INVALID_ID'
      | 'DUPLICATE_ID',
    curve: CurveName,
    /** What is wrong, without the place. */
    readonly reason: string,
    /** The position of the point at fault, counted from 0, if one is. */
    readonly point?: number,
  ) {
    const name = typeof curve === 'string' ? curve : `curve ${JSON.stringify(curve.id)}`;
    super(code, `${name}${point === undefined ? '' : `, point ${point}`}: ${reason}`);
    this.id = typeof curve === 'string' ? undefined : curve.id;
  }
}

/** An argument or option that is out of range, unknown, or not supported together with another. */
export class InvalidOptionError extends FrechetError {
  override readonly name = 'InvalidOptionError';

  constructor(
    code: 'INVALID_OPTION' | 'UNSUPPORTED_COMBINATION',
    /** The name of the argument or option at fault. */
    readonly option: string,
    message: string,
  ) {
    super(code, message);
  }
}

/** A value as an error message shows it. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'an array' : 'an object';
  return String(value);
}

/** Throws an `InvalidOptionError` that says what an option must be, and what it is. */
export function refuseOption(option: string, wanted: string, value: unknown): never {
  throw new InvalidOptionError('INVALID_OPTION', option, `${option} must be ${wanted}, not ${describeValue(value)}.`);
}

/** Throws unless `value` is a number from 0 up. Infinity is allowed. */
export function checkNonNegative(option: string, value: unknown): asserts value is number {
  if (typeof value === 'number' && value >= 0) return;
  refuseOption(option, 'a number from 0 up', value);
}
