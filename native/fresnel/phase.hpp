// The phase πx²/2 of the Fresnel integrals. In quarter turns it is x², whose two words can each be
// reduced modulo 4 without error, however large x is.
#pragma once

#include "math/sincos.hpp"

namespace faddeeva::FADDEEVA_TARGET {

// a less a multiple of 4, exactly, within ±4.
FADDEEVA_INLINE Lanes moduloFour(Lanes a) {
  constexpr double kShift = 0x1p54;
  const Lanes size = min(kShift, abs(a));
  return flipSign(size - ((size + kShift) - kShift), a);
}

// x² modulo 4, for x ≥ 0. From 2^53 on x is even.
FADDEEVA_INLINE DoubleDouble squareInQuarterTurns(Lanes x) {
  const Lanes bounded = min(0x1p53, x);
  const DoubleDouble square = exactProduct(bounded, bounded);
  return exactSum(moduloFour(square.hi), moduloFour(square.lo));
}

}
