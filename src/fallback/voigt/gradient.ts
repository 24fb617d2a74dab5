// The Voigt profile with its derivatives, as in native/voigt/gradient.hpp.
import type { VoigtGradient } from '../../types';
import { ringSum } from '../faddeeva/asymptotic';
import { nodeCurvature, taylorSlope } from '../faddeeva/derivative';
import { nodeSlope, taylorSum } from '../faddeeva/taylor';
import { multiply } from '../../math/complex';
import { scale, separate } from '../../math/scaling';
import { flipSign } from '../../math/sign';
import {
  CURVATURE_DEGREES,
  CURVATURE_SERIES,
  SLOPE_DEGREES,
  SLOPE_SERIES,
} from '../../math/tables/asymptotic';
import { INVERSE_PI, INVERSE_SQRT_PI, SQRT_HALF } from '../../math/tables/elementary';
import { FULL_PRECISION } from '../../math/tier';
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
import { voigt } from './voigt';

interface Slopes {
  /** |∂V/∂x| */
  fall: number;
  dSigma: number;
  dGamma: number;
}

function coreSlopes(p: Profile): Slopes {
  const inverse = inverseWidth(p.sigma);
  const cell = coreCell(p, inverse);
  const slope = nodeSlope(cell);
  const curvature = nodeCurvature(cell);
  const moved = multiply({ re: cell.x, im: cell.y }, curvature);
  const third = { re: -2 * (moved.re + 2 * slope.re), im: -2 * (moved.im + 2 * slope.im) };
  const first = taylorSlope(cell, FULL_PRECISION);
  const second = taylorSum(cell, 2, FULL_PRECISION, curvature, third).re;
  const factor = inverse.hi * inverse.hi * INVERSE_SQRT_PI;
  return {
    fall: Math.abs(scale(first.re * factor, -2 * p.exponent)),
    dSigma: scale(second * (factor * SQRT_HALF), -2 * p.exponent),
    dGamma: scale(-first.im * factor, -2 * p.exponent),
  };
}

function wingSlopes(p: Profile, x: number, sigma: number, gamma: number): Slopes {
  const { inverseNorm, rho, twiceCosine } = wingOf(p);
  const twiceRe = twiceCosine * rho;
  const exponent = -2 * p.exponent;
  const first = ringSum(SLOPE_SERIES, SLOPE_DEGREES, FULL_PRECISION, twiceRe, rho);
  const second = ringSum(CURVATURE_SERIES, CURVATURE_DEGREES, FULL_PRECISION, twiceRe, rho);
  const firstSum = 1 + (twiceRe * first.b1 - rho * rho * first.b2);
  const secondSum = 1 + (twiceRe * second.b1 - rho * rho * second.b2);
  const lead = inverseNorm * INVERSE_PI;
  const d = separate(Math.abs(x));
  const s = separate(Math.abs(sigma));
  const g = separate(Math.abs(gamma));
  const common = 2 * g.mantissa * lead * inverseNorm;
  const commonExponent = g.exponent - p.exponent + exponent;
  const bend = (twiceCosine + 1) * secondSum - rho * second.b1;
  const slopes = {
    fall: scale(common * firstSum * d.mantissa, commonExponent + d.exponent - p.exponent),
    dSigma: scale(common * bend * s.mantissa, commonExponent + s.exponent - p.exponent),
    dGamma: scale(lead * (0.5 * twiceCosine * firstSum - rho * first.b1), exponent),
  };
  const tail = gaussianTail(p);
  if (tail) {
    const ratio = p.x / p.sigma;
    const overSigma = tail.mantissa / p.sigma;
    slopes.fall += scale(overSigma * ratio, tail.exponent + exponent);
    slopes.dSigma += scale(overSigma * (ratio * ratio - 1), tail.exponent + exponent);
  }
  return slopes;
}

function slopesAt(x: number, sigma: number, gamma: number): Slopes {
  const limit = degenerate(x, sigma, gamma);
  if (limit === Infinity) return { fall: 0, dSigma: -Infinity, dGamma: -Infinity };
  if (limit !== undefined) return { fall: limit, dSigma: limit, dGamma: limit };
  const p = inRange(x, sigma, gamma);
  return inCore(p) ? coreSlopes(p) : wingSlopes(p, x, sigma, gamma);
}

export function voigtGradient(x: number, sigma: number, gamma: number): VoigtGradient {
  const { fall, dSigma, dGamma } = slopesAt(x, sigma, gamma);
  return { value: voigt(FULL_PRECISION, x, sigma, gamma), dx: flipSign(-fall, x), dSigma, dGamma };
}
