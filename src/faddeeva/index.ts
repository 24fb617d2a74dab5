// The entry point `faddeeva`.
import { evaluate, evaluateAt } from '../arguments/call';
import type { Argument, ComplexResult, Options, RealArgument, RealResult } from '../types';
import { VOIGT, WOFZ } from './signatures';

export { info } from '../backend';
export type * from '../types';

/**
 * The Faddeeva function w(z) = exp(−z²) erfc(−iz). A real argument gives a complex result.
 */
export function wofz<Z extends Argument>(
  z: Z,
  options?: Options<ComplexResult<Z>> | number,
): ComplexResult<Z> {
  return evaluateAt(WOFZ, z, options) as ComplexResult<Z>;
}

/**
 * The Voigt profile of unit area.
 */
export function voigt<X extends RealArgument, S extends RealArgument, G extends RealArgument>(
  x: X,
  sigma: S,
  gamma: G,
  options?: Options<RealResult<X, S, G>>,
): RealResult<X, S, G> {
  return evaluate(VOIGT, [x, sigma, gamma], options) as RealResult<X, S, G>;
}
