// The inverses of erf, erfc and the normal distribution.
//
// All three find the x with erf x = p, from p and q = 1 − |p|. Of these two the smaller is exact.
// One table has 32 polynomials for each octave of its argument, and two parts:
//   x = p R(q) from q = 2^-12 up,   |x| = t + H(t) with t = √(−ln q) below.
//
// Worst error measured: erfinv 1.29 ε, erfcinv 1.36 ε, normalQuantile 1.87 ε.
#pragma once

#include "math/log.hpp"
#include "math/piecewise.hpp"
#include "simd/block.hpp"
#include "tables/probability.hpp"

namespace faddeeva::FADDEEVA_TARGET {

inline constexpr Intervals kInverseIntervals = {kInverseBits, 0, kInverseTail};

FADDEEVA_INLINE Lanes inverseRow(Lanes argument) {
  return finePiece(kInverseRows, pieceOf<kInverseIntervals>(argument, kLastRoot));
}

// With the lanes that are in the tail, at the end of the domain or outside it.
FADDEEVA_RARE Lanes inverseWithTail(Lanes p, Lanes q, Mask central) {
  const Mask inside = q > 0.0;
  const Lanes t = sqrt(-log(select(inside & ~central, q, kInverseTail)));
  const Lanes row = inverseRow(select(central, q, t));
  const Lanes size = select(inside, t + row, select(equal(q, 0.0), kInfinity, kNaN));
  return select(central, p * row, flipSign(size, p));
}

FADDEEVA_INLINE Lanes inverseErf(Lanes p, Lanes q) {
  const Mask central = q >= kInverseTail;
  if (all(central)) [[likely]]
    return p * inverseRow(q);
  return inverseWithTail(p, q, central);
}

inline void erfinv(const Block<1, 1>& block, Tier) {
  map(block, [](Lanes p) { return inverseErf(p, 1.0 - abs(p)); });
}

inline void erfcinv(const Block<1, 1>& block, Tier) {
  map(block, [](Lanes q) { return inverseErf(1.0 - q, min(2.0 - q, q)); });
}

inline void normalQuantile(const Block<1, 1>& block, Tier) {
  map(block, [](Lanes p) {
    const Lanes q = p + p;
    return inverseErf(q - 1.0, min(2.0 - q, q)) * (2 * kSqrtHalf);
  });
}

}
