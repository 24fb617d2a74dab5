// Reads the incident polarization as a Jones vector: the weights of the s and p solutions.
import { isRecord } from '../../arguments/arrays';
import { mismatch } from '../../arguments/errors';
import { FINITE, readChoice, readComplex, readSettings } from '../../arguments/options';
import type { Polarized } from '../types';

export const S_AND_P = ['s', 'p'] as const;
export type Linear = (typeof S_AND_P)[number];

const EXPECTED = "'s', 'p' or a Jones vector { s, p }";

/** Validates the `polarization` option, and normalizes it to unit power. */
export function readPolarization(value: unknown): Polarized {
  if (!isRecord(value)) {
    const isS = readChoice(value, 'polarization', S_AND_P, EXPECTED) === 's';
    return { s: { re: Number(isS), im: 0 }, p: { re: Number(!isS), im: 0 } };
  }
  const given = readSettings(value, S_AND_P, 'polarization');
  const parts = S_AND_P.map((key) =>
    readComplex(given[key], `polarization.${key}`, { re: FINITE, im: FINITE }),
  ).flatMap(({ re, im }) => [re, im]);
  const largest = Math.max(...parts.map(Math.abs));
  if (largest === 0) throw mismatch('polarization', 'a Jones vector with some power', 's = p = 0');
  const norm = Math.hypot(...parts.map((part) => part / largest));
  const [a, b, c, d] = parts.map((part) => part / largest / norm);
  return { s: { re: a, im: b }, p: { re: c, im: d } };
}
