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

// Where 2xy could lose bits to underflow that exp(y²) would bring back into range.
FADDEEVA_INLINE Mask hasTinyPhase(Lanes x, Lanes y) { return (x < 0x1p-960) & (y < 64.0); }

FADDEEVA_INLINE Scaled<Complex> gaussian(Lanes x, Lanes y) {
  const DoubleDouble power = differenceOfSquares(x, y);
  const Scaled<Lanes> modulus = exp(power);
  // Where it vanishes, a phase would be dear to find or undefined.
  const Mask vanishes = power.hi <= -kExpReach;
  const Complex phase = cisOfTwiceProduct(select(vanishes, 0.0, x), y);
  Scaled<Complex> g = {select(vanishes, 0.0, modulus.mantissa) * conj(phase),
                       select(vanishes, 0.0, modulus.exponent)};
  const Mask tiny = hasTinyPhase(x, y);
  if (any(tiny)) [[unlikely]] {
    g = {select(tiny, modulus.mantissa * Complex{0x1p64, x * -0x1p65 * y}, g.mantissa),
         select(tiny, g.exponent - 64.0, g.exponent)};
  }
  return g;
}

// The share of the modulus below which a part has no sure sign: in exp(−z²) itself, whose phase is
// known to 2^-70, and in its product with a rounded complex number.
inline constexpr double kPhaseNoise = 0x1p-66, kProductNoise = 0x1p-49;

// `value` is `mantissa`, scaled. Where it overflows, the scaling would pass off a part that is only
// noise as a number or a signed infinity, so that part becomes NaN. Parts have no zeros, and keep
// their digits however small, until the phase 2xy passes 1.
FADDEEVA_INLINE Complex withoutNoise(Complex value, Complex mantissa, Lanes noise, Lanes x,
                                     Lanes y) {
  const Mask overflows = max(abs(value.re), abs(value.im)) > kLargest;
  if (!any(overflows)) [[likely]]
    return value;
  const Mask doubtful = overflows & (x * y > 0.5);
  const Lanes least = noise * max(abs(mantissa.re), abs(mantissa.im));
  return {select(doubtful & (abs(mantissa.re) <= least), kNaN, value.re),
          select(doubtful & (abs(mantissa.im) <= least), kNaN, value.im)};
}

}
