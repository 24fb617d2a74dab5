// The inverses and the logarithms of the error functions, and the normal distribution.
//
// As in index.ts, a lone number goes straight to its kernel from a function of its own.
import { evaluate, isLoneNumber } from '../arguments/call';
import * as difference from '../fallback/probability/difference';
import * as inverses from '../fallback/probability/inverses';
import * as logarithms from '../fallback/probability/logarithms';
import * as normal from '../fallback/probability/normal';
import type { Given, Options, RealArgument, RealResult, Returned } from '../types';
import * as signatures from './signatures';

/**
 * The x with erf x = p, to 3 ε. It is ±Infinity at p = ±1, and NaN beyond.
 */
export function erfinv<X extends RealArgument, O extends object | number = number>(
  p: X,
  options?: Given<Options<RealResult<X>>, O>,
): Returned<RealResult<X>, O> {
  if (isLoneNumber(p, options)) return inverses.erfinv(p) as Returned<RealResult<X>, O>;
  return evaluate(signatures.ERFINV, [p], options) as Returned<RealResult<X>, O>;
}

/**
 * The x with erfc x = q, to 3 ε, down to the smallest subnormal q.
 * It is Infinity at q = 0, −Infinity at q = 2, and NaN outside.
 */
export function erfcinv<X extends RealArgument, O extends object | number = number>(
  q: X,
  options?: Given<Options<RealResult<X>>, O>,
): Returned<RealResult<X>, O> {
  if (isLoneNumber(q, options)) return inverses.erfcinv(q) as Returned<RealResult<X>, O>;
  return evaluate(signatures.ERFCINV, [q], options) as Returned<RealResult<X>, O>;
}

/**
 * ln erfc x, to 4 ε, also beside 0 and where erfc underflows.
 */
export function logErfc<X extends RealArgument, O extends object | number = number>(
  x: X,
  options?: Given<Options<RealResult<X>>, O>,
): Returned<RealResult<X>, O> {
  if (isLoneNumber(x, options)) return logarithms.logErfc(x) as Returned<RealResult<X>, O>;
  return evaluate(signatures.LOG_ERFC, [x], options) as Returned<RealResult<X>, O>;
}

/**
 * ln erfcx x = x² + ln erfc x, to 4 ε, also beside 0 and where erfcx overflows.
 */
export function logErfcx<X extends RealArgument, O extends object | number = number>(
  x: X,
  options?: Given<Options<RealResult<X>>, O>,
): Returned<RealResult<X>, O> {
  if (isLoneNumber(x, options)) return logarithms.logErfcx(x) as Returned<RealResult<X>, O>;
  return evaluate(signatures.LOG_ERFCX, [x], options) as Returned<RealResult<X>, O>;
}

/**
 * The standard normal distribution Φ(x), as SciPy's `ndtr`, to 4 ε. Its upper tail is Φ(−x).
 */
export function normalCdf<X extends RealArgument, O extends object | number = number>(
  x: X,
  options?: Given<Options<RealResult<X>>, O>,
): Returned<RealResult<X>, O> {
  if (isLoneNumber(x, options)) return normal.normalCdf(x) as Returned<RealResult<X>, O>;
  return evaluate(signatures.NORMAL_CDF, [x], options) as Returned<RealResult<X>, O>;
}

/**
 * ln Φ(x), as SciPy's `log_ndtr`, to 4 ε in both tails.
 */
export function normalLogCdf<X extends RealArgument, O extends object | number = number>(
  x: X,
  options?: Given<Options<RealResult<X>>, O>,
): Returned<RealResult<X>, O> {
  if (isLoneNumber(x, options)) return logarithms.normalLogCdf(x) as Returned<RealResult<X>, O>;
  return evaluate(signatures.NORMAL_LOG_CDF, [x], options) as Returned<RealResult<X>, O>;
}

/**
 * The x with Φ(x) = p, as SciPy's `ndtri`, to 4 ε.
 * It is −Infinity at p = 0, Infinity at p = 1, and NaN outside.
 */
export function normalQuantile<X extends RealArgument, O extends object | number = number>(
  p: X,
  options?: Given<Options<RealResult<X>>, O>,
): Returned<RealResult<X>, O> {
  if (isLoneNumber(p, options)) return inverses.normalQuantile(p) as Returned<RealResult<X>, O>;
  return evaluate(signatures.NORMAL_QUANTILE, [p], options) as Returned<RealResult<X>, O>;
}

/**
 * erf b − erf a, to 8 ε, also for neighbouring doubles and far out in either tail.
 *
 * @example
 * erfDifference(10, 11); // 2.088…e-45
 */
export function erfDifference<
  A extends RealArgument,
  B extends RealArgument,
  O extends object = object,
>(a: A, b: B, options?: Given<Options<RealResult<A, B>>, O>): Returned<RealResult<A, B>, O> {
  if (typeof a === 'number' && isLoneNumber(b, options))
    return difference.erfDifference(a, b) as Returned<RealResult<A, B>, O>;
  return evaluate(signatures.ERF_DIFFERENCE, [a, b], options) as Returned<RealResult<A, B>, O>;
}
