// The incident polarization, as the weights of the solutions for s and for p.
import { isRecord } from '../../arguments/arrays';
import { mismatch, outOfRange, wrongType } from '../../arguments/errors';
import { readNumber, readSettings } from '../../arguments/options';
import type { Complex } from '../../types';
import type { Polarized } from '../types';

export const LINEAR = ['s', 'p'] as const;
export type Linear = (typeof LINEAR)[number];

const EXPECTED = "'s', 'p' or a Jones vector { s, p }";

function readWeight(value: unknown, name: string): Complex {
  const read = (part: unknown, at: string): number =>
    readNumber(part, at, 'finite', Number.isFinite);
  if (typeof value === 'number') return { re: read(value, name), im: 0 };
  if (!isRecord(value)) throw wrongType(name, 'a number or { re, im }', value);
  return { re: read(value.re, `${name}.re`), im: read(value.im, `${name}.im`) };
}

/** Of unit power. */
export function readPolarization(value: unknown): Polarized {
  if (value === 's' || value === 'p')
    return { s: { re: Number(value === 's'), im: 0 }, p: { re: Number(value === 'p'), im: 0 } };
  if (!isRecord(value))
    throw (typeof value === 'string' ? outOfRange : wrongType)('polarization', EXPECTED, value);
  const given = readSettings(value, LINEAR, 'polarization');
  const parts = LINEAR.map((key) => readWeight(given[key], `polarization.${key}`)).flatMap(
    ({ re, im }) => [re, im],
  );
  const largest = Math.max(...parts.map(Math.abs));
  if (largest === 0) throw mismatch('polarization', 'a Jones vector with some power', 's = p = 0');
  const size = Math.hypot(...parts.map((part) => part / largest));
  const [a, b, c, d] = parts.map((part) => part / largest / size);
  return { s: { re: a, im: b }, p: { re: c, im: d } };
}
