// The remainder of the Taylor series of exp(−x), computed without cancellation. These are the
// functions φ₁(−x) and φ₂(−x) of exponential integrators.
import {
  divide,
  exponential,
  modulus,
  multiply,
  ONE,
  subtract,
  times,
} from '../../../math/complex';
import type { Complex } from '../../../types';

/** Enough terms for double precision at |x| < 1, since the nth term is below 1/n!. */
const TERMS = 20;

/**
 * Σ (−x)ⁿ/(n + skipped)!. That is (1 − exp(−x))/x if `skipped` is 1, and (exp(−x) − 1 + x)/x² if it
 * is 2.
 */
export function exponentialTail(skipped: 1 | 2, x: Complex): Complex {
  if (modulus(x) >= 1) {
    const before = skipped === 1 ? exponential(times(-1, x)) : exponentialTail(1, x);
    return divide(subtract(ONE, before), x);
  }
  let sum = ONE;
  for (let n = TERMS + skipped; n > skipped; n--)
    sum = subtract(ONE, times(1 / n, multiply(x, sum)));
  return times(1 / skipped, sum);
}
