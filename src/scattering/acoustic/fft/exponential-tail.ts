// What is left of exp(−x) without its first terms, free of cancellation.
import { divide, exponential, modulus, multiply, subtract, times } from '../../../math/complex';
import type { Complex } from '../../../types';

const ONE = { re: 1, im: 0 };
/** Enough for a series in |x| < 1 with factorials below. */
const TERMS = 20;

/** Σ (−x)ⁿ/(n + skipped)!, which is (1 − exp(−x))/x for 1 and (exp(−x) − 1 + x)/x² for 2. */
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
