// Plane, cylindrical and spherical waves with a decay constant κ, as in native/green/waves.hpp.
import type { Complex } from '../../types';
import { RATE, type Rate } from '../../contract/green';
import { multiply, subtract, times, ZERO } from '../../math/complex';
import { exp, MAX_EXP_ARGUMENT } from '../math/exp';
import { goertzel } from '../../math/polynomial';
import { scale } from '../../math/scaling';
import { cisOfQuarterTurns } from '../math/sincos';
import { type DoubleDouble, product } from '../../math/double-double-arithmetic';
import {
  BESSEL_I,
  BESSEL_ISLOPE,
  BESSEL_POLES,
  BESSEL_RADIUS,
  BESSEL_RESIDUES,
  BESSEL_REST,
  BESSEL_REST_SLOPE,
} from '../../math/tables/cylinder';
import { INVERSE_PI } from '../../math/tables/elementary';
import { complexAt, doubleDoubleAt, type WithDerivative } from './reader';

export function rateAt(data: Float64Array, at: number): Rate {
  return {
    decay: doubleDoubleAt(data, at + RATE.at.decay),
    turns: doubleDoubleAt(data, at + RATE.at.turns),
    value: complexAt(data, at + RATE.at.value),
    logarithm: complexAt(data, at + RATE.at.logarithm),
    amplitude: complexAt(data, at + RATE.at.amplitude),
  };
}

/** exp(−κr) */
export function planeWave(rate: Rate, r: DoubleDouble): Complex {
  const power = product(r, rate.decay);
  if (power.hi > MAX_EXP_ARGUMENT) return ZERO;
  const turns = product(r, rate.turns);
  const { mantissa, exponent } = exp(-power.hi, -power.lo);
  return times(
    scale(mantissa, exponent),
    cisOfQuarterTurns(Math.abs(turns.hi) < 2 ** 50 ? -turns.hi : NaN, -turns.lo),
  );
}

function smallBessel(rate: Rate, w: Complex, r: number): WithDerivative {
  const u = times(0.25, multiply(w, w));
  const norm = u.re * u.re + u.im * u.im;
  const logarithm = { re: Math.log(r) + rate.logarithm.re, im: rate.logarithm.im };
  const sumOf = (series: Float64Array): Complex => {
    const { b1, b2 } = goertzel(series, 2 * u.re, norm);
    return { re: series[0] + (u.re * b1 - norm * b2), im: u.im * b1 };
  };
  return {
    value: subtract(sumOf(BESSEL_REST), multiply(logarithm, sumOf(BESSEL_I))),
    derivative: times(
      1 / r,
      subtract(sumOf(BESSEL_REST_SLOPE), multiply(logarithm, sumOf(BESSEL_ISLOPE))),
    ),
  };
}

function largeBessel(rate: Rate, w: Complex, r: DoubleDouble): WithDerivative {
  const value = { re: 1, im: 0 };
  const derivative = { re: 0, im: 0 };
  for (let j = 0; j < BESSEL_POLES.length; j++) {
    const shifted = w.re + BESSEL_POLES[j];
    const inverse = 1 / (shifted * shifted + w.im * w.im);
    const term = BESSEL_RESIDUES[j] * inverse;
    value.re -= term * shifted;
    value.im += term * w.im;
    derivative.re += term * inverse * (shifted * shifted - w.im * w.im);
    derivative.im -= 2 * term * inverse * shifted * w.im;
  }
  const factor = times(Math.sqrt(1 / r.hi), multiply(rate.amplitude, planeWave(rate, r)));
  const scaledDerivative = subtract(multiply(w, subtract(derivative, value)), times(0.5, value));
  return {
    value: multiply(factor, value),
    derivative: times(1 / r.hi, multiply(factor, scaledDerivative)),
  };
}

/** K₀(κr) and its derivative with respect to r. */
export function besselK(rate: Rate, r: DoubleDouble): WithDerivative {
  const w = times(r.hi, rate.value);
  return w.re * w.re + w.im * w.im < BESSEL_RADIUS ** 2
    ? smallBessel(rate, w, r.hi)
    : largeBessel(rate, w, r);
}

/** The free-space Green's function in 2D (`cylindrical`) or 3D, and its radial derivative. */
export function freeSpace(cylindrical: boolean, rate: Rate, r: DoubleDouble): WithDerivative {
  if (cylindrical) {
    const { value, derivative } = besselK(rate, r);
    return { value: times(INVERSE_PI / 2, value), derivative: times(INVERSE_PI / 2, derivative) };
  }
  const value = times(INVERSE_PI / 4 / r.hi, planeWave(rate, r));
  return {
    value,
    derivative: multiply(value, { re: -rate.value.re - 1 / r.hi, im: -rate.value.im }),
  };
}
