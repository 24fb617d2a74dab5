// Arithmetic on numbers of two words, as in native/quad/arithmetic.hpp.
import { productError } from '../../math/double-double';
import { flipQuad, type Quad, quad } from '../../math/quad';
import { scale } from '../../math/scaling';
import { minus, plus, product } from '../../math/two-words';

export interface ComplexQuad {
  re: Quad;
  im: Quad;
}

export function quadAt(words: Float64Array, k: number): Quad {
  return { hi: words[k], lo: words[k + 1] };
}

/** Needs |a| ≥ |b|. */
export function orderedSum(a: number, b: number): Quad {
  const hi = a + b;
  return { hi, lo: b - (hi - a) };
}

export function exactProduct(a: number, b: number): Quad {
  return { hi: a * b, lo: productError(a, b, a * b) };
}

export function scaleQuad(a: Quad, n: number): Quad {
  return { hi: scale(a.hi, n), lo: scale(a.lo, n) };
}

export function abs(a: Quad): Quad {
  return flipQuad(a, a.hi);
}

/** a − b, where a may have overflowed. */
export function overflowingDifference(a: Quad, b: Quad): Quad {
  return Number.isFinite(a.hi) ? minus(a, b) : quad(a.hi);
}

export function multiplyComplex(a: ComplexQuad, b: ComplexQuad): ComplexQuad {
  return {
    re: minus(product(a.re, b.re), product(a.im, b.im)),
    im: plus(product(a.re, b.im), product(a.im, b.re)),
  };
}
