// exp(−z²) for x, y ≥ 0 of any size.
//
// Its modulus and its phase magnify an error in y² − x² and in 2xy by their size, so both are
// formed to twice the precision. The power of two stays apart until the caller has applied its
// other factors: a finite product never overflows on the way.
#pragma once

#include "math/exp.hpp"
#include "math/sincos.hpp"

namespace faddeeva::FADDEEVA_TARGET {

// y² − x² as (y − x)(y + x), which keeps a relative accuracy, limited to ±kExpReach.
FADDEEVA_INLINE DoubleDouble differenceOfSquares(Lanes x, Lanes y) {
  Lanes larger = max(x, y), smaller = min(x, y);
  // Two doubles this large are equal or far apart.
  const Mask huge = larger > 0x1p100;
  if (any(huge)) [[unlikely]] {
    larger = select(huge, select(equal(x, y), 0.0, kSqrtExpReach), larger);
    smaller = select(huge, 0.0, smaller);
  }
  const DoubleDouble size = orderedSum(larger, -smaller) * orderedSum(larger, smaller);
  const Lanes sign = y - x;
  return {flipSign(min(kExpReach, size.hi), sign),
          flipSign(select(size.hi < kExpReach, size.lo, 0.0), sign)};
}

FADDEEVA_INLINE Scaled<Complex> gaussian(Lanes x, Lanes y) {
  const DoubleDouble power = differenceOfSquares(x, y);
  const Scaled<Lanes> modulus = exp(power);
  // Where it vanishes, a phase would be dear to find or undefined.
  const Mask vanishes = power.hi <= -kExpReach;
  const Complex phase = cisOfTwiceProduct(select(vanishes, 0.0, x), y);
  return {select(vanishes, 0.0, modulus.mantissa) * conj(phase),
          select(vanishes, 0.0, modulus.exponent)};
}

}
