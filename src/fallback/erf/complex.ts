// The error functions of a complex argument, as in native/erf/complex.hpp.
import type { Complex } from '../../types';
import { asymptoticSeries } from '../faddeeva/asymptotic';
import {
  gaussian,
  hasTinyPhase,
  PHASE_NOISE,
  PRODUCT_NOISE,
  nanIfSignUnknown,
} from '../faddeeva/gaussian';
import { inTaylorSquare, nearestCell, nodeSlope, nodeValue, taylorSum } from '../faddeeva/taylor';
import { wofz } from '../faddeeva/wofz';
import { multiply, withOddSigns, times } from '../../math/complex';
import { productError, sumError } from '../../math/double-double';
import { goertzel } from '../../math/polynomial';
import { scaleComplex } from '../../math/scaling';
import { flipSign } from '../../math/sign';
import { INVERSE_SQRT_PI, SQRT_PI } from '../../math/tables/elementary';
import { DAWSON_SERIES, ERF_RADIUS, ERF_SERIES } from '../../math/tables/maclaurin';
import { STRIP_HEIGHT } from '../../math/tables/taylor';

/** w for x, y ≥ 0, minus exp(−z²) in the strip along the real axis. */
function reducedW(tier: number, x: number, y: number): Complex {
  if (!inTaylorSquare(x, y)) return asymptoticSeries(x, y, tier);
  const cell = nearestCell(x, y);
  const value = nodeValue(cell);
  const slope = nodeSlope(cell);
  if (y <= STRIP_HEIGHT) value.re = slope.re = 0;
  return taylorSum(cell, 0, tier, value, slope);
}

function nearOrigin(x: number, y: number): boolean {
  return x * x + y * y < ERF_RADIUS * ERF_RADIUS;
}

function maclaurin(series: Float64Array, x: number, y: number): Complex {
  const absSquared = x * x + y * y;
  const twiceRe = 2 * (x - y) * (x + y);
  const { b1, b2 } = goertzel(series, twiceRe, absSquared * absSquared);
  const last = absSquared * absSquared * b2;
  return {
    re: x * (series[0] + ((twiceRe - absSquared) * b1 - last)),
    im: y * (series[0] + ((twiceRe + absSquared) * b1 - last)),
  };
}

/** erfc z for x, y ≥ 0, minus 1 in the strip along the imaginary axis. */
function complement(tier: number, x: number, y: number): Complex {
  if (x === 0 && y === Infinity) return { re: 0, im: -Infinity };
  const w = reducedW(tier, y, x);
  const g = gaussian(x, y);
  const product = multiply(g, { re: w.re, im: -w.im });
  // Re w may have underflowed here. The first-order Taylor term in x is accurate enough.
  if (hasTinyPhase(x, y)) product.re = x * g.re * (-2 * INVERSE_SQRT_PI);
  return nanIfSignUnknown(scaleComplex(product, g.exponent), product, PRODUCT_NOISE, x, y);
}

export function complexErf(tier: number, x: number, y: number): Complex {
  if (nearOrigin(x, y)) return maclaurin(ERF_SERIES, x, y);
  const { re, im } = complement(tier, Math.abs(x), Math.abs(y));
  return withOddSigns({ re: (Math.abs(x) <= STRIP_HEIGHT ? 0 : 1) - re, im: -im }, x, y);
}

/** The relative correction to the leading factor 1/(√π|z|²) of w's asymptotic series. */
function leadCorrection(x: number, y: number): number {
  const norm = x * x + y * y;
  const low = productError(x, x, x * x) + productError(y, y, y * y) + sumError(x * x, y * y, norm);
  const lead = INVERSE_SQRT_PI / norm;
  const back = lead * norm;
  return (INVERSE_SQRT_PI - back - (productError(lead, norm, back) + lead * low)) * SQRT_PI;
}

export function complexErfc(tier: number, x: number, y: number): Complex {
  const { re, im } = complement(tier, Math.abs(x), Math.abs(y));
  const constant = Math.abs(x) <= STRIP_HEIGHT ? 1 : x < 0 ? 2 : 0;
  const value = { re: constant + flipSign(re, x), im: -flipSign(0 - im, y) };
  if (x < 0 && re > 1 && re * re + im * im < 64 && !inTaylorSquare(-x, Math.abs(y))) {
    const correction = leadCorrection(x, y);
    value.re -= correction * re;
    value.im += correction * value.im;
  }
  return value;
}

export function complexErfi(tier: number, x: number, y: number): Complex {
  const { re, im } = complexErf(tier, y, x);
  return { re: im, im: re };
}

export function complexErfcx(tier: number, x: number, y: number): Complex {
  const { re, im } = wofz(tier, y, x);
  return { re, im: -im };
}

/** The first double beyond the maximum of D on the real axis. */
const PAST_DAWSON_PEAK = 0.9241388730045919;

export function complexDawson(tier: number, x: number, y: number): Complex {
  if (nearOrigin(x, y)) return maclaurin(DAWSON_SERIES, x, y);
  const rest = times(SQRT_PI / 2, reducedW(tier, Math.abs(x), Math.abs(y)));
  if (Math.abs(y) > STRIP_HEIGHT) {
    const g = gaussian(Math.abs(x), Math.abs(y));
    const term = scaleComplex(times(SQRT_PI / 2, g), g.exponent);
    const { re, im } = nanIfSignUnknown(term, g, PHASE_NOISE, Math.abs(x), Math.abs(y));
    rest.re -= re;
    rest.im -= im;
  }
  // A zero imaginary component has the sign of D′(x). Adding +0 turns a −0 into +0.
  const zero = Math.abs(x) < PAST_DAWSON_PEAK ? 0 : -0;
  return { re: flipSign(rest.im + 0, x), im: flipSign(rest.re === 0 ? zero : -rest.re, y) };
}
