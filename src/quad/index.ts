// The entry point `faddeeva/quad`: the functions in two doubles, to 1e-30.
import type { Given, Returned } from '../types';
import { evaluateReal, evaluateWofz } from './call';
import * as kernels from './kernels';
import type {
  ComplexQuad,
  ComplexQuadResult,
  QuadArgument,
  QuadOptions,
  QuadResult,
} from './types';

export { format, parse } from './decimal';
export type { Fresh } from '../types';
export type * from './types';

/**
 * The Faddeeva function w(z) = exp(−z²) erfc(−iz). A real argument gives a complex result.
 *
 * For Im z ≥ 0 each part is within 1e-30 of itself. Below, the error is within 1e-30 of
 * max(|w(z)|, |w(−z)|).
 *
 * @example
 * format(wofz({ re: parse('0.1'), im: 2 }).re);
 */
export function wofz<
  Z extends QuadArgument | ComplexQuad<QuadArgument>,
  O extends object | number = number,
>(z: Z, options?: Given<QuadOptions<ComplexQuadResult<Z>>, O>): Returned<ComplexQuadResult<Z>, O> {
  return evaluateWofz(z, options) as Returned<ComplexQuadResult<Z>, O>;
}

/** The error function, (2/√π) ∫₀ˣ exp(−t²) dt, to 1e-30. */
export function erf<X extends QuadArgument, O extends object | number = number>(
  x: X,
  options?: Given<QuadOptions<QuadResult<X>>, O>,
): Returned<QuadResult<X>, O> {
  return evaluateReal(kernels.ERF, { x }, options) as Returned<QuadResult<X>, O>;
}

/** 1 − erf x, to 1e-30. */
export function erfc<X extends QuadArgument, O extends object | number = number>(
  x: X,
  options?: Given<QuadOptions<QuadResult<X>>, O>,
): Returned<QuadResult<X>, O> {
  return evaluateReal(kernels.ERFC, { x }, options) as Returned<QuadResult<X>, O>;
}

/** exp(x²) erfc x, to 1e-30. */
export function erfcx<X extends QuadArgument, O extends object | number = number>(
  x: X,
  options?: Given<QuadOptions<QuadResult<X>>, O>,
): Returned<QuadResult<X>, O> {
  return evaluateReal(kernels.ERFCX, { x }, options) as Returned<QuadResult<X>, O>;
}

/** Dawson's integral, exp(−x²) ∫₀ˣ exp(t²) dt, to 1e-30. */
export function dawson<X extends QuadArgument, O extends object | number = number>(
  x: X,
  options?: Given<QuadOptions<QuadResult<X>>, O>,
): Returned<QuadResult<X>, O> {
  return evaluateReal(kernels.DAWSON, { x }, options) as Returned<QuadResult<X>, O>;
}

/**
 * The half width at half maximum of the Voigt profile, to 1e-30. A negative width gives NaN.
 *
 * @param sigma - The standard deviation of the Gaussian.
 * @param gamma - The half width at half maximum of the Lorentzian.
 */
export function voigtHwhm<
  S extends QuadArgument,
  G extends QuadArgument,
  O extends object = object,
>(
  sigma: S,
  gamma: G,
  options?: Given<QuadOptions<QuadResult<S, G>>, O>,
): Returned<QuadResult<S, G>, O> {
  return evaluateReal(kernels.VOIGT_HWHM, { sigma, gamma }, options) as Returned<
    QuadResult<S, G>,
    O
  >;
}
