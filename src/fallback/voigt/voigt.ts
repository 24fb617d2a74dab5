// The Voigt profile, as in native/voigt/voigt.hpp.
import { ringSum } from '../faddeeva/asymptotic';
import { taylorW } from '../faddeeva/taylor';
import { scale } from '../../math/scaling';
import { VALUE_DEGREES, VALUE_SERIES } from '../../math/tables/asymptotic';
import { INVERSE_PI, INVERSE_SQRT_PI } from '../../math/tables/elementary';
import {
  coreCell,
  degenerate,
  gaussianTail,
  inCore,
  inRange,
  inverseWidth,
  type Profile,
  wingOf,
} from './reduction';

function voigtCore(p: Profile, tier: number): number {
  const inverse = inverseWidth(p.sigma);
  const { re } = taylorW(coreCell(p, inverse), tier);
  return scale(re * ((inverse.hi + inverse.lo) * INVERSE_SQRT_PI), -p.exponent);
}

function voigtWing(p: Profile, tier: number): number {
  const { inverseNorm, rho, twiceCosine } = wingOf(p);
  const twiceRe = twiceCosine * rho;
  const lead = inverseNorm * INVERSE_PI;
  const { b1, b2 } = ringSum(VALUE_SERIES, VALUE_DEGREES, tier, twiceRe, rho);
  const value = scale(
    p.gamma * (lead + lead * ((twiceRe + rho) * b1 - rho * rho * b2)),
    -p.exponent,
  );
  const tail = gaussianTail(p);
  return tail ? value + scale(tail.mantissa, tail.exponent - p.exponent) : value;
}

export function voigt(tier: number, x: number, sigma: number, gamma: number): number {
  const limit = degenerate(x, sigma, gamma);
  if (limit !== undefined) return limit;
  const p = inRange(x, sigma, gamma);
  return inCore(p) ? voigtCore(p, tier) : voigtWing(p, tier);
}
