// What the averages of the Hartmann-Tran profile depend on, as in native/hartmann_tran/rates.hpp.
import type { Complex } from '../../types';
import { times } from '../../math/complex';
import { exponentOf, scale } from '../../math/scaling';

export interface Rates {
  s: Complex;
  c: Complex;
  v: number;
  width: number;
}

export type ComplexPair = [Complex, Complex];

export function norm({ re, im }: Complex): number {
  return re * re + im * im;
}

/** For a number whose square neither overflows nor underflows. */
export function inverse(a: Complex): Complex {
  return times(1 / norm(a), { re: a.re, im: -a.im });
}

export function normalizer(size: number): number {
  return scale(1, -Math.max(-1022, Math.min(1022, exponentOf(size))));
}

export function largerPart({ re, im }: Complex): number {
  return Math.max(Math.abs(re), Math.abs(im));
}

export function inverseOfAnySize(a: Complex): Complex {
  const factor = normalizer(largerPart(a));
  return times(factor, inverse(times(factor, a)));
}
