// exp(iφ), as in native/math/sincos.hpp.
import type { Complex } from '../../types';
import {
  COS_POLYNOMIAL,
  HALF_PI,
  HALF_PI_LOW,
  HALF_PI_PARTS,
  INVERSE_PI,
  SIN_POLYNOMIAL,
} from '../../math/tables/elementary';
import { nearestInteger, productError } from '../../math/double-double';
import { quarterTurnsOfTwiceProduct } from './large-phase';
import { horner } from '../../math/polynomial';

const CODY_WAITE_REACH = 2 ** 28;

function cis(quarterTurns: number, r: number): Complex {
  const square = r * r;
  const sine = r + r * square * horner(SIN_POLYNOMIAL, square);
  const cosine = 1 + square * horner(COS_POLYNOMIAL, square);
  const re = quarterTurns & 1 ? -sine : cosine;
  const im = quarterTurns & 1 ? cosine : sine;
  const sign = 1 - (quarterTurns & 2);
  return { re: sign * re, im: sign * im };
}

/** exp(i(hi + lo)), for |hi| < CODY_WAITE_REACH. */
export function cisOfPhase(hi: number, lo: number): Complex {
  const k = nearestInteger(hi * (2 * INVERSE_PI));
  return cis(k, hi - k * HALF_PI_PARTS[0] - k * HALF_PI_PARTS[1] + (lo - k * HALF_PI_PARTS[2]));
}

/** exp(iπ(hi + lo)/2), for |hi| < 2^51. */
export function cisOfQuarterTurns(hi: number, lo: number): Complex {
  const k = nearestInteger(hi + lo);
  const rest = hi - k + lo;
  return cis(k, rest * HALF_PI + rest * HALF_PI_LOW);
}

/** exp(2ixy) for x, y ≥ 0. A zero beside an infinity gives 1, and any other infinity NaN. */
export function cisOfTwiceProduct(x: number, y: number): Complex {
  const phase = 2 * x * y;
  if (phase < CODY_WAITE_REACH && x + y < 1e298)
    return cisOfPhase(phase, productError(2 * x, y, phase));
  const { hi, lo } = quarterTurnsOfTwiceProduct(x, y);
  return cisOfQuarterTurns(hi, lo);
}
