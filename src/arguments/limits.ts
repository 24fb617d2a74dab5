// Settings that are numbers within limits.
import { outOfRange, wrongType } from './errors';

/** A number that passes a test, which `expected` words. */
export function readNumber(
  value: unknown,
  name: string,
  expected: string,
  accepts: (value: number) => boolean,
): number {
  if (typeof value !== 'number') throw wrongType(name, 'a number', value);
  if (!accepts(value)) throw outOfRange(name, expected, value);
  return value;
}

export function readWholeNumber(value: unknown, name: string, low: number, high: number): number {
  if (typeof value !== 'number') throw wrongType(name, 'a number', value);
  if (!(Number.isInteger(value) && value >= low && value <= high)) {
    throw outOfRange(name, `a whole number from ${low} to ${high}`, value);
  }
  return value;
}
