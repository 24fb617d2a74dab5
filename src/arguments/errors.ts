// Every error for misuse is worded here: the argument, what was expected, and what came.
import { typedArrayName } from './arrays';

const LONGEST_QUOTE = 40;

function describe(value: unknown): string {
  if (typeof value === 'string') {
    const cut = value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value;
    return `the string ${JSON.stringify(cut)}`;
  }
  if (typeof value === 'bigint') return `the bigint ${String(value)}`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return `an Array of length ${value.length}`;
  const kind = typedArrayName(value) ?? Object.prototype.toString.call(value).slice(8, -1);
  if (kind !== 'Object') return `${/^[AEIO]/.test(kind) ? 'an' : 'a'} ${kind}`;
  const keys = Object.keys(value);
  return `an object { ${keys.slice(0, 4).join(', ')}${keys.length > 4 ? ', …' : ''} }`;
}

function sentence(name: string, expected: string, received: string): string {
  return `Expected ${name} to be ${expected}, but received ${received}`;
}

export function withCode<E extends Error>(error: E, code: string): E & { code: string } {
  return Object.assign(error, { code });
}

export function wrongType(name: string, expected: string, value: unknown): TypeError {
  return withCode(new TypeError(sentence(name, expected, describe(value))), 'ERR_INVALID_ARG_TYPE');
}

export function outOfRange(name: string, expected: string, value: unknown): RangeError {
  return withCode(new RangeError(sentence(name, expected, describe(value))), 'ERR_OUT_OF_RANGE');
}

/** For a fault that the value alone does not show, such as its length beside another's. */
export function mismatch(name: string, expected: string, received: string): RangeError {
  return withCode(new RangeError(sentence(name, expected, received)), 'ERR_INVALID_ARG_VALUE');
}
