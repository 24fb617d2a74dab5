// Numbers of two words as `faddeeva/quad` takes and gives them.
import { type DoubleDouble as Quad, sumError } from './double-double';
import { flipSign } from './sign';

export type { Quad };

export function quad(hi: number, lo = 0): Quad {
  return { hi, lo };
}

export function exactSum(a: number, b: number): Quad {
  return { hi: a + b, lo: sumError(a, b, a + b) };
}

export function flipQuad(a: Quad, sign: number): Quad {
  return { hi: flipSign(a.hi, sign), lo: flipSign(a.lo, sign) };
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
