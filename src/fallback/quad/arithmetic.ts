// Arithmetic on numbers of two words, as in native/quad/arithmetic.hpp.
import { type DoubleDouble as Quad, productError, sumError } from '../../math/double-double';
import { scale } from '../../math/scaling';
import { flipSign } from '../../math/sign';
import { minus, plus, product } from '../../math/two-words';

export type { Quad };

export interface ComplexQuad {
  re: Quad;
  im: Quad;
}

export function quad(hi: number, lo = 0): Quad {
  return { hi, lo };
}

export function quadAt(words: Float64Array, k: number): Quad {
  return { hi: words[k], lo: words[k + 1] };
}

/** Needs |a| ≥ |b|. */
export function orderedSum(a: number, b: number): Quad {
  const hi = a + b;
  return { hi, lo: b - (hi - a) };
}

export function exactSum(a: number, b: number): Quad {
  return { hi: a + b, lo: sumError(a, b, a + b) };
}

export function exactProduct(a: number, b: number): Quad {
  return { hi: a * b, lo: productError(a, b, a * b) };
}

export function scaleQuad(a: Quad, n: number): Quad {
  return { hi: scale(a.hi, n), lo: scale(a.lo, n) };
}

export function flipQuad(a: Quad, sign: number): Quad {
  return { hi: flipSign(a.hi, sign), lo: flipSign(a.lo, sign) };
}

export function abs(a: Quad): Quad {
  return flipQuad(a, a.hi);
}

/** a − b, where a may have overflowed. */
export function overflowingDifference(a: Quad, b: Quad): Quad {
  return Number.isFinite(a.hi) ? minus(a, b) : quad(a.hi);
}

/** An argument from any two words. A zero keeps the sign of `hi`. */
export function fromArgument(hi: number, lo: number): Quad {
  if (lo === 0) return quad(hi);
  return Number.isFinite(hi + lo) ? exactSum(hi, lo) : quad(hi + lo);
}

/** A result has lo = +0 wherever it has no second word: at a zero, an infinity or NaN. */
export function toResult({ hi, lo }: Quad): Quad {
  return { hi, lo: Number.isFinite(hi) ? lo + 0 : 0 };
}

export function multiplyComplex(a: ComplexQuad, b: ComplexQuad): ComplexQuad {
  return {
    re: minus(product(a.re, b.re), product(a.im, b.im)),
    im: plus(product(a.re, b.im), product(a.im, b.re)),
  };
}
