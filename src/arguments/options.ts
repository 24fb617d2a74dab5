// Validates the options that the entry points share, and maps a tolerance to an accuracy tier.
import type { Control } from '../backend/routines';
import { TIER_TOLERANCES } from '../math/tables/elementary';
import type { Kernel } from '../contract';
import { FULL_PRECISION, LAST_TIER } from '../math/tier';
import type { Complex } from '../types';
import { isRecord } from './arrays';
import { outOfRange, wrongType } from './errors';

export type Settings = Readonly<Record<string, unknown>>;

const NO_SETTINGS: Settings = {};
const MIN_TOLERANCE = 1e-15;
const MIN_SINGLE_TOLERANCE = 2 ** -23;
/** The bound on the relative error of the kernels that compute in floats. */
const FLOAT_ERROR_BOUND = 4 * 2 ** -23;

/** Checks that `options` has only known keys, since a misspelt one would otherwise be ignored. */
export function readSettings(
  options: unknown,
  known: readonly string[],
  name = 'options',
): Settings {
  if (options === undefined) return NO_SETTINGS;
  if (!isRecord(options)) throw wrongType(name, 'an object', options);
  for (const key in options) {
    if (!known.includes(key))
      throw wrongType(`each key of ${name}`, `one of ${known.join(', ')}`, key);
  }
  return options;
}

/** Whether this is the index that `Array.prototype.map` passes after the element. */
export function isIndex(options: unknown): boolean {
  return typeof options === 'number' && Number.isInteger(options) && options >= 0;
}

export function isTolerance(value: unknown, single: boolean): value is number {
  return (
    typeof value === 'number' &&
    value < 1 &&
    value >= (single ? MIN_SINGLE_TOLERANCE : MIN_TOLERANCE)
  );
}

export function readTolerance(tolerance: unknown, single = false): number | undefined {
  if (tolerance === undefined) return undefined;
  if (typeof tolerance !== 'number') throw wrongType('tolerance', 'a number', tolerance);
  if (!isTolerance(tolerance, false)) {
    throw outOfRange('tolerance', `at least ${MIN_TOLERANCE} and below 1`, tolerance);
  }
  if (!isTolerance(tolerance, single)) {
    throw outOfRange('tolerance', 'at least 2^-23 for a Float32Array result', tolerance);
  }
  return tolerance;
}

/** Returns the fastest accuracy tier that meets the tolerance. */
export function tierFor(tolerance: number): number {
  let tier = TIER_TOLERANCES.length - 1;
  while (TIER_TOLERANCES[tier] > tolerance) tier--;
  return tier;
}

export function tierOf(kernel: Kernel, single: boolean, tolerance: number | undefined): number {
  if (tolerance === undefined) return single ? LAST_TIER : FULL_PRECISION;
  return kernel.componentsHaveZeros ? FULL_PRECISION : tierFor(tolerance);
}

/**
 * Whether a single-precision result may be computed in float arithmetic and still meet the
 * tolerance.
 */
export function canComputeInFloats(kernel: Kernel, tolerance: number | undefined): boolean {
  return kernel.hasFloatLanes === true && (tolerance ?? 1) >= FLOAT_ERROR_BOUND;
}

export function isThreadCount(value: unknown): boolean {
  return typeof value === 'number' && value >= 1 && Math.floor(value) === value;
}

/** Returns the maximum number of threads, which is Infinity if the option is absent. */
export function readThreads(threads: unknown): number {
  if (threads === undefined) return Infinity;
  return readNumber(threads, 'threads', 'a whole number from 1 up', isThreadCount);
}

export function readSignal(signal: unknown): AbortSignal | undefined {
  if (signal === undefined) return undefined;
  if (
    !isRecord(signal) ||
    typeof signal.aborted !== 'boolean' ||
    typeof signal.addEventListener !== 'function'
  ) {
    throw wrongType('signal', 'an AbortSignal', signal);
  }
  return signal as unknown as AbortSignal;
}

export function readNumber(
  value: unknown,
  name: string,
  expected: string,
  isValid: (value: number) => boolean,
): number {
  if (typeof value !== 'number') throw wrongType(name, 'a number', value);
  if (!isValid(value)) throw outOfRange(name, expected, value);
  return value;
}

/**
 * The valid values of a number, for `readNumber`: a description for the message, and a predicate.
 */
export type Requirement = [expected: string, isValid: (value: number) => boolean];

export const FINITE: Requirement = ['finite', Number.isFinite];

/**
 * Reads a real number or a `{ re, im }`. The requirement `real` applies to the first form, and `re`
 * and `im` apply to the components of the second. A component without a requirement may be any
 * number.
 */
export function readComplex(
  value: unknown,
  name: string,
  rules: { real?: Requirement; re?: Requirement; im?: Requirement } = {},
): Complex {
  const read = (part: unknown, at: string, rule: Requirement = ['', () => true]): number =>
    readNumber(part, at, ...rule);
  if (typeof value === 'number') return { re: read(value, name, rules.real ?? rules.re), im: 0 };
  if (!isRecord(value)) throw wrongType(name, 'a number or { re, im }', value);
  return { re: read(value.re, `${name}.re`, rules.re), im: read(value.im, `${name}.im`, rules.im) };
}

export function readFunction(
  value: unknown,
  name: string,
): ((...values: number[]) => unknown) | undefined {
  if (value !== undefined && typeof value !== 'function')
    throw wrongType(name, 'a function', value);
  return value as ((...values: number[]) => unknown) | undefined;
}

/** The options that every long asynchronous call accepts in addition to its own. */
export const CONTROL_SETTINGS = ['signal', 'onProgress'];

export function readControl(settings: Settings): Control {
  return {
    threads: readThreads(settings.threads),
    signal: readSignal(settings.signal),
    onProgress: readFunction(settings.onProgress, 'onProgress'),
  };
}

/**
 * Reads one of a few strings. Another string is out of range, and any other value has the wrong
 * type. `expected` replaces the list of choices in the message.
 */
export function readChoice<Choice extends string>(
  value: unknown,
  name: string,
  choices: readonly Choice[],
  expected?: string,
): Choice {
  const choice = choices.find((each) => each === value);
  if (choice !== undefined) return choice;
  const refuse = typeof value === 'string' ? outOfRange : wrongType;
  throw refuse(name, expected ?? `one of ${choices.map((each) => `'${each}'`).join(', ')}`, value);
}

export function readFlag(value: unknown, name: string): boolean {
  if (value !== undefined && typeof value !== 'boolean')
    throw wrongType(name, 'true or false', value);
  return value ?? false;
}
