// The entry point `faddeeva/promises`: the functions of `faddeeva`, off the main thread.
//
// Until a call settles, its arrays are its own: change no input, and read no `out`.
import { evaluateAsync } from '../arguments/call-async';
import type { Signature } from '../arguments/inputs';
import * as signatures from '../faddeeva/signatures';
import type {
  Argument,
  AsyncOptions,
  ComplexResult,
  RealArgument,
  RealResult,
  Result,
  VoigtGradient,
} from '../types';

export type * from '../types';

// A number in place of the options is the index that `Array.prototype.map` passes.
type OfZ = <Z extends Argument>(
  z: Z,
  options?: AsyncOptions<Result<Z>> | number,
) => Promise<Result<Z>>;

type ComplexOf<Domain> = <Z extends Domain>(
  z: Z,
  options?: AsyncOptions<ComplexResult<Z>> | number,
) => Promise<ComplexResult<Z>>;

type OfProfile = <X extends RealArgument, S extends RealArgument, G extends RealArgument>(
  x: X,
  sigma: S,
  gamma: G,
  options?: AsyncOptions<RealResult<X, S, G>>,
) => Promise<RealResult<X, S, G>>;

type GradientOfProfile = <X extends RealArgument, S extends RealArgument, G extends RealArgument>(
  x: X,
  sigma: S,
  gamma: G,
  options?: AsyncOptions<VoigtGradient<RealResult<X, S, G>>>,
) => Promise<VoigtGradient<RealResult<X, S, G>>>;

type OfWidths = <S extends RealArgument, G extends RealArgument>(
  sigma: S,
  gamma: G,
  options?: AsyncOptions<RealResult<S, G>>,
) => Promise<RealResult<S, G>>;

function promised(signature: Signature): unknown {
  const { parameters } = signature;
  return (...values: unknown[]) =>
    evaluateAsync(
      signature,
      parameters.map((_, k) => values[k]),
      values[parameters.length],
    );
}

/** The Faddeeva function w(z) = exp(−z²) erfc(−iz), off the main thread. */
export const wofz = promised(signatures.WOFZ) as ComplexOf<Argument>;

/** The derivative w′(z), off the main thread. */
export const wofzDerivative = promised(signatures.WOFZ_DERIVATIVE) as ComplexOf<Argument>;

/** The plasma dispersion function i√π w(z), off the main thread. */
export const plasmaDispersion = promised(signatures.PLASMA_DISPERSION) as ComplexOf<Argument>;

/** The error function, off the main thread. */
export const erf = promised(signatures.ERF) as OfZ;

/** 1 − erf(z), off the main thread. */
export const erfc = promised(signatures.ERFC) as OfZ;

/** exp(z²) erfc(z), off the main thread. */
export const erfcx = promised(signatures.ERFCX) as OfZ;

/** −i erf(iz), off the main thread. */
export const erfi = promised(signatures.ERFI) as OfZ;

/** Dawson's integral, off the main thread. */
export const dawson = promised(signatures.DAWSON) as OfZ;

/** ∫₀ᶻ cos(πt²/2) dt, off the main thread. */
export const fresnelC = promised(signatures.FRESNEL_C) as OfZ;

/** ∫₀ᶻ sin(πt²/2) dt, off the main thread. */
export const fresnelS = promised(signatures.FRESNEL_S) as OfZ;

/** exp(−iπ/4)/√π ∫ₓ^∞ exp(it²) dt, off the main thread. */
export const fresnelF = promised(signatures.FRESNEL_F) as ComplexOf<RealArgument>;

/** The Voigt profile of unit area, off the main thread. */
export const voigt = promised(signatures.VOIGT) as OfProfile;

/** The Voigt profile with its derivatives, off the main thread. */
export const voigtGradient = promised(signatures.VOIGT_GRADIENT) as GradientOfProfile;

/** The half width of the Voigt profile, off the main thread. */
export const voigtHwhm = promised(signatures.VOIGT_HWHM) as OfWidths;
