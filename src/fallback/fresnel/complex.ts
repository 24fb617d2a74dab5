// The Fresnel integrals of a complex argument, as in native/fresnel/complex.hpp.
// `sign` is 1 for C and −1 for S.
import type { Complex } from '../../types';
import { wofz } from '../faddeeva/wofz';
import { multiply, oddIn, times } from '../../math/complex';
import { type DoubleDouble, productError, sumError } from '../../math/double-double';
import { exp, EXP_REACH } from '../math/exp';
import { goertzel } from '../../math/polynomial';
import { scale, scaleComplex } from '../../math/scaling';
import { cisOfQuarterTurns } from '../math/sincos';
import { HALF_PI_LOW, SQRT_PI } from '../../math/tables/elementary';
import {
  FRESNEL_COSINE_SERIES,
  FRESNEL_RADIUS,
  FRESNEL_SINE_SERIES,
} from '../../math/tables/maclaurin';
import { squareInQuarterTurns } from './phase';

const STRIP = 1 / 4096;

/** πxy, at most EXP_REACH. It is 0 on the axis, even at infinity. */
function growthOf(x: number, y: number): DoubleDouble {
  const shift = x > 1e154 ? 512 : 0;
  const a = scale(Math.min(x, Number.MAX_VALUE), -shift);
  const b = scale(y, shift);
  const product = a * b;
  const hi = product * Math.PI;
  if (hi >= EXP_REACH) return { hi: EXP_REACH, lo: 0 };
  const cross = product * 2 * HALF_PI_LOW + productError(a, b, product) * Math.PI;
  return { hi, lo: productError(product, Math.PI, hi) + cross };
}

function series(sign: number, z: Complex): Complex {
  const coefficients = sign > 0 ? FRESNEL_COSINE_SERIES : FRESNEL_SINE_SERIES;
  const square = { re: (z.re - z.im) * (z.re + z.im), im: 2 * z.re * z.im };
  const u = multiply(square, square);
  const norm = u.re * u.re + u.im * u.im;
  const { b1, b2 } = goertzel(coefficients, 2 * u.re, norm);
  const sum = { re: coefficients[0] + (u.re * b1 - norm * b2), im: u.im * b1 };
  return multiply(z, sign > 0 ? sum : multiply(square, sum));
}

function inOctant(sign: number, tier: number, x: number, y: number): Complex {
  if (x * x + y * y < FRESNEL_RADIUS * FRESNEL_RADIUS) return series(sign, { re: x, im: y });
  if (x === Infinity && y > 0) return { re: NaN, im: NaN };
  const shrink = x > 1e300 ? -24 : 0;
  const difference = (SQRT_PI / 2) * (scale(x, shrink) - scale(y, shrink));
  const sum = (SQRT_PI / 2) * (scale(x, shrink) + scale(y, shrink));

  const squareX = squareInQuarterTurns(x);
  const squareY = squareInQuarterTurns(y);
  const turns = squareX.hi - squareY.hi;
  const phase = cisOfQuarterTurns(
    turns,
    sumError(squareX.hi, -squareY.hi, turns) + (squareX.lo - squareY.lo),
  );
  const growth = growthOf(x, y);
  const { mantissa, exponent } = exp(growth.hi, growth.lo);
  const plus = times(0.25 / mantissa, multiply(phase, wofz(tier, difference, sum)));
  const minus = times(
    0.25 * mantissa,
    multiply({ re: phase.re, im: -phase.im }, wofz(tier, -sum, difference)),
  );
  const small = scaleComplex(multiply({ re: 1, im: sign }, plus), shrink - exponent);
  const large = scaleComplex(multiply({ re: 1, im: -sign }, minus), shrink + exponent);
  const re = 0.5 - (small.re + large.re);
  if (!(growth.hi < STRIP)) return { re, im: -(small.im + large.im) };
  const along = sign > 0 ? phase.re : phase.im;
  const across = sign > 0 ? -phase.im : phase.re;
  return {
    re,
    im: y * (along * (1 + (growth.hi * growth.hi) / 6) + across * y * y * (Math.PI / 3)),
  };
}

function complexFresnel(sign: number, tier: number, x: number, y: number): Complex {
  if (!(Math.abs(x) < Math.abs(y)))
    return oddIn(inOctant(sign, tier, Math.abs(x), Math.abs(y)), x, y);
  const { re, im } = inOctant(sign, tier, Math.abs(y), Math.abs(x));
  return oddIn({ re: sign * im, im: sign * re }, x, y);
}

export function complexFresnelC(tier: number, x: number, y: number): Complex {
  return complexFresnel(1, tier, x, y);
}

export function complexFresnelS(tier: number, x: number, y: number): Complex {
  return complexFresnel(-1, tier, x, y);
}
