// The inverses and the logarithms of the error functions, and the normal distribution.
//
// As in index.ts, a lone number goes straight to its kernel from a function of its own.
import { evaluate } from '../arguments/call';
import { flushesSubnormals } from '../backend/float-mode';
import * as difference from '../fallback/probability/difference';
import * as inverses from '../fallback/probability/inverses';
import * as logarithms from '../fallback/probability/logarithms';
import * as normal from '../fallback/probability/normal';
import type { Options, RealArgument, RealResult } from '../types';
import * as signatures from './signatures';

function isLoneNumber(z: unknown, options: unknown): z is number {
  return typeof z === 'number' && options === undefined && !flushesSubnormals();
}

/**
 * The x with erf x = p, to 3 ε. It is ±Infinity at p = ±1, and NaN beyond.
 */
export function erfinv<X extends RealArgument>(
  p: X,
  options?: Options<RealResult<X>> | number,
): RealResult<X> {
  if (isLoneNumber(p, options)) return inverses.erfinv(p) as RealResult<X>;
  return evaluate(signatures.ERFINV, [p], options) as RealResult<X>;
}

/**
 * The x with erfc x = q, to 3 ε, down to the smallest subnormal q.
 * It is Infinity at q = 0, −Infinity at q = 2, and NaN outside.
 */
export function erfcinv<X extends RealArgument>(
  q: X,
  options?: Options<RealResult<X>> | number,
): RealResult<X> {
  if (isLoneNumber(q, options)) return inverses.erfcinv(q) as RealResult<X>;
  return evaluate(signatures.ERFCINV, [q], options) as RealResult<X>;
}

/**
 * ln erfc x, to 4 ε, also beside 0 and where erfc underflows.
 */
export function logErfc<X extends RealArgument>(
  x: X,
  options?: Options<RealResult<X>> | number,
): RealResult<X> {
  if (isLoneNumber(x, options)) return logarithms.logErfc(x) as RealResult<X>;
  return evaluate(signatures.LOG_ERFC, [x], options) as RealResult<X>;
}

/**
 * ln erfcx x = x² + ln erfc x, to 4 ε, also beside 0 and where erfcx overflows.
 */
export function logErfcx<X extends RealArgument>(
  x: X,
  options?: Options<RealResult<X>> | number,
): RealResult<X> {
  if (isLoneNumber(x, options)) return logarithms.logErfcx(x) as RealResult<X>;
  return evaluate(signatures.LOG_ERFCX, [x], options) as RealResult<X>;
}

/**
 * The standard normal distribution Φ(x), as SciPy's `ndtr`, to 4 ε. Its upper tail is Φ(−x).
 */
export function normalCdf<X extends RealArgument>(
  x: X,
  options?: Options<RealResult<X>> | number,
): RealResult<X> {
  if (isLoneNumber(x, options)) return normal.normalCdf(x) as RealResult<X>;
  return evaluate(signatures.NORMAL_CDF, [x], options) as RealResult<X>;
}

/**
 * ln Φ(x), as SciPy's `log_ndtr`, to 4 ε in both tails.
 */
export function normalLogCdf<X extends RealArgument>(
  x: X,
  options?: Options<RealResult<X>> | number,
): RealResult<X> {
  if (isLoneNumber(x, options)) return logarithms.normalLogCdf(x) as RealResult<X>;
  return evaluate(signatures.NORMAL_LOG_CDF, [x], options) as RealResult<X>;
}

/**
 * The x with Φ(x) = p, as SciPy's `ndtri`, to 4 ε.
 * It is −Infinity at p = 0, Infinity at p = 1, and NaN outside.
 */
export function normalQuantile<X extends RealArgument>(
  p: X,
  options?: Options<RealResult<X>> | number,
): RealResult<X> {
  if (isLoneNumber(p, options)) return inverses.normalQuantile(p) as RealResult<X>;
  return evaluate(signatures.NORMAL_QUANTILE, [p], options) as RealResult<X>;
}

/**
 * erf b − erf a, to 8 ε, also for neighbouring doubles and far out in either tail.
 *
 * @example
 * erfDifference(10, 11); // 2.088…e-45
 */
export function erfDifference<A extends RealArgument, B extends RealArgument>(
  a: A,
  b: B,
  options?: Options<RealResult<A, B>>,
): RealResult<A, B> {
  if (typeof a === 'number' && isLoneNumber(b, options))
    return difference.erfDifference(a, b) as RealResult<A, B>;
  return evaluate(signatures.ERF_DIFFERENCE, [a, b], options) as RealResult<A, B>;
}
