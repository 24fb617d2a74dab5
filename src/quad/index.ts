// The entry point `faddeeva/quad`: the functions in two doubles, to 1e-30.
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
export type * from './types';

/** In place of options, the index that `Array.prototype.map` passes is ignored. */
type Index = number;

/**
 * The Faddeeva function w(z) = exp(−z²) erfc(−iz). A real argument gives a complex result.
 *
 * For Im z ≥ 0 each part is within 1e-30 of itself. Below, the error is within 1e-30 of
 * max(|w(z)|, |w(−z)|).
 *
 * @example
 * format(wofz({ re: parse('0.1'), im: 2 }).re);
 */
export function wofz<Z extends QuadArgument | ComplexQuad<QuadArgument>>(
  z: Z,
  options?: QuadOptions<ComplexQuadResult<Z>> | Index,
): ComplexQuadResult<Z> {
  return evaluateWofz(z, options) as ComplexQuadResult<Z>;
}

/** The error function, (2/√π) ∫₀ˣ exp(−t²) dt, to 1e-30. */
export function erf<X extends QuadArgument>(
  x: X,
  options?: QuadOptions<QuadResult<X>> | Index,
): QuadResult<X> {
  return evaluateReal(kernels.ERF, { x }, options) as QuadResult<X>;
}

/** 1 − erf x, to 1e-30. */
export function erfc<X extends QuadArgument>(
  x: X,
  options?: QuadOptions<QuadResult<X>> | Index,
): QuadResult<X> {
  return evaluateReal(kernels.ERFC, { x }, options) as QuadResult<X>;
}

/** exp(x²) erfc x, to 1e-30. */
export function erfcx<X extends QuadArgument>(
  x: X,
  options?: QuadOptions<QuadResult<X>> | Index,
): QuadResult<X> {
  return evaluateReal(kernels.ERFCX, { x }, options) as QuadResult<X>;
}

/** Dawson's integral, exp(−x²) ∫₀ˣ exp(t²) dt, to 1e-30. */
export function dawson<X extends QuadArgument>(
  x: X,
  options?: QuadOptions<QuadResult<X>> | Index,
): QuadResult<X> {
  return evaluateReal(kernels.DAWSON, { x }, options) as QuadResult<X>;
}

/**
 * The half width at half maximum of the Voigt profile, to 1e-30. A negative width gives NaN.
 *
 * @param sigma - The standard deviation of the Gaussian.
 * @param gamma - The half width at half maximum of the Lorentzian.
 */
export function voigtHwhm<S extends QuadArgument, G extends QuadArgument>(
  sigma: S,
  gamma: G,
  options?: QuadOptions<QuadResult<S, G>>,
): QuadResult<S, G> {
  return evaluateReal(kernels.VOIGT_HWHM, { sigma, gamma }, options) as QuadResult<S, G>;
}
