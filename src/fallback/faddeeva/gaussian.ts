// exp(−z²) for x, y ≥ 0 of any size, as in native/faddeeva/gaussian.hpp.
import { productError, sumError } from '../../math/double-double';
import { exp, EXP_REACH } from '../math/exp';
import type { Scaled, ScaledComplex } from '../../math/scaling';
import { cisOfTwiceProduct } from '../math/sincos';

/** exp(y² − x²), or zero if nothing can bring it back into range. */
function modulus(x: number, y: number): Scaled {
  if (x === y) return { mantissa: 1, exponent: 0 };
  const difference = y - x;
  const sum = y + x;
  const power = difference * sum;
  if (power <= -EXP_REACH) return { mantissa: 0, exponent: 0 };
  if (power >= EXP_REACH) return exp(EXP_REACH, 0);
  const cross = difference * sumError(y, x, sum) + sumError(y, -x, difference) * sum;
  return exp(power, productError(difference, sum, power) + cross);
}

export function gaussian(x: number, y: number): ScaledComplex {
  const { mantissa, exponent } = modulus(x, y);
  if (mantissa === 0) return { re: 0, im: -0, exponent };
  const { re, im } = cisOfTwiceProduct(x, y);
  return { re: mantissa * re, im: -mantissa * im, exponent };
}
